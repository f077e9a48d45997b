import type { ClassApi } from "../api/class-api";

export const api: ClassApi = {
	setters: {
		Value: (node, value: string) => {
			if (value.size() > 200_000) error("String too long", 0);
			node.set("Value", value);
		},
	},
};
