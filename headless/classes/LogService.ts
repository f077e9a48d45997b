import type { ClassApi } from "../api/class-api";
import { sideOf } from "../side";

export const api: ClassApi = {
	methods: { GetLogHistory: (node) => table.clone(sideOf(node).logHistory) },
};
