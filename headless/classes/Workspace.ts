import type { ClassApi } from "../api/class-api";

export const api: ClassApi = {
	getters: {
		Terrain: (node) => node.findChildOfClass("Terrain")?.expose(),
		DistributedGameTime: (node) => node.side.scheduler.now,
	},
	methods: {
		GetServerTimeNow: (node) => node.side.unixTime(),
		GetRealPhysicsFPS: () => 60,
		GetPhysicsThrottling: () => 100,
		GetNumAwakeParts: () => 0,
	},
};
