import type { ClassApi } from "../api/class-api";

export const api: ClassApi = {
	methods: {
		GetMetadata: (node) => table.clone((node.properties.get("metadata") ?? {}) as object),
		SetMetadata: (node, metadata: object) => {
			node.properties.set("metadata", table.clone(metadata));
		},
	},
};
