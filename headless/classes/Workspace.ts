import type { ClassApi } from "../api/class-api";

export const api: ClassApi = {
	getters: {
		Terrain: (node) => (node.findChildOfClass("Terrain") ?? node.side.create("Terrain", "Terrain", node)).expose(),
		DistributedGameTime: (node) => node.side.scheduler.now,
	},
	methods: { GetServerTimeNow: (node) => node.side.unixTime() },
};
