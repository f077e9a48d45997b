import type { ClassApi } from "../api/class-api";

// The reflection database has no type for `TweenInfo`, so the usual getter cannot serve it.
export const api: ClassApi = { getters: { TweenInfo: (node) => node.get("TweenInfo") } };
