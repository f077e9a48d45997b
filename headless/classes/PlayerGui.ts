import type { ClassApi } from "../api/class-api";

export const api: ClassApi = {
	methods: {
		GetTopbarTransparency: (node) => node.properties.get("topbarTransparency") ?? 0.5,
		SetTopbarTransparency: (node, transparency: number) => {
			node.properties.set("topbarTransparency", transparency);
		},
	},
};
