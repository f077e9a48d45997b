import { ignored, type ClassApi } from "../api/class-api";
import { vector2 } from "../datatypes/Vector2";
import { insideOf, placeOf } from "../screen/layout";
import type { Node } from "../tree/node";

function contentSize({ parent }: Node): Vector2 {
	if (!parent?.info.isA("GuiBase2d")) return vector2(0, 0);
	const { width, height } = insideOf(parent).extent;
	return vector2(width, height).mul(placeOf(parent).scale);
}

export const api: ClassApi = { getters: { AbsoluteContentSize: contentSize }, methods: { ApplyLayout: ignored } };
