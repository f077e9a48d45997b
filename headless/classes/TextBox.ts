import type { ClassApi } from "../api/class-api";
import { captureFocus, inputOf, releaseFocus } from "../screen/input-state";
import { textApi } from "../screen/text-api";

export const api: ClassApi = {
	...textApi,
	defaults: { CursorPosition: 1, SelectionStart: -1 },
	methods: {
		CaptureFocus: captureFocus,
		ReleaseFocus: (node, isSubmitted?: boolean) => releaseFocus(node, isSubmitted === true),
		IsFocused: (node) => inputOf(node).focused === node,
	},
	onMoved: (node) => {
		if (!node.inGame) releaseFocus(node, false);
	},
};
