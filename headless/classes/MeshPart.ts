import type { ClassApi } from "../api/class-api";
import { expectNode } from "../tree/node-of";

export const api: ClassApi = {
	methods: {
		ApplyMesh: (node, source: unknown) => {
			for (const property of ["MeshContent", "TextureContent"]) {
				node.set(property, expectNode(source).get(property));
			}
		},
	},
};
