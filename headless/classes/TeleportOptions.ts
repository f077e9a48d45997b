import type { ClassApi } from "../api/class-api";

export const api: ClassApi = {
	methods: {
		GetTeleportData: (node) => node.properties.get("teleportData"),
		SetTeleportData: (node, data: unknown) => {
			node.properties.set("teleportData", data);
		},
	},
};
