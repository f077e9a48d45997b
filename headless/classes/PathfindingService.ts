import type { ClassApi } from "../api/class-api";

// A game may make its Paths at boot. Computing one is not implemented.
export const api: ClassApi = { methods: { CreatePath: (node) => node.side.create("Path").expose() } };
