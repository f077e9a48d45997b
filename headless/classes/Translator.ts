import type { ClassApi } from "../api/class-api";

export const api: ClassApi = {
	methods: {
		Translate: (_, context: unknown, text: string) =>
			context === undefined ? error("Context must be an Instance.", 0) : text,
	},
};
