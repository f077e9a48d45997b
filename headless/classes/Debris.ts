import type { ClassApi } from "../api/class-api";
import { expectNode } from "../tree/node-of";

export const api: ClassApi = {
	methods: {
		AddItem: (node, item: unknown, seconds?: number) => {
			const target = expectNode(item);
			node.side.scheduler.delay(seconds ?? 10, () => target.destroy());
		},
	},
};
