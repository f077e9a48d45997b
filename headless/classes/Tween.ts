import type { ClassApi } from "../api/class-api";

// The reflection database has no type for it.
export const api: ClassApi = { getters: { TweenInfo: (node) => node.get("TweenInfo") } };
