import type { ClassApi } from "../api/class-api";

// TestEZ's reporters write through these.
export const api: ClassApi = {
	methods: {
		Message: (node, text: string) => node.side.log("print", `TestService: ${text}`),
		Error: (node, text: string) => node.side.log("error", `TestService: ${text}`),
	},
};
