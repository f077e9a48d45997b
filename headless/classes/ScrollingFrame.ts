import { ignored, type ClassApi } from "../api/class-api";
import { vector2 } from "../datatypes/Vector2";
import { insideOf, placeOf } from "../screen/layout";

export const api: ClassApi = {
	getters: {
		AbsoluteWindowSize: (node) => node.expose<ScrollingFrame>().AbsoluteSize,
		AbsoluteCanvasSize: (node) =>
			vector2(insideOf(node).canvas.width, insideOf(node).canvas.height).mul(placeOf(node).scale),
	},
	methods: { GetScrollVelocity: () => vector2(0, 0), ResetScrollVelocity: ignored },
};
