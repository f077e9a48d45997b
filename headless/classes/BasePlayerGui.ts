import type { ClassApi } from "../api/class-api";
import { placeOf } from "../screen/layout";
import { whyHidden } from "../screen/visibility";
import type { Node } from "../tree/node";

function objectsAt(holder: Node, atX: number, atY: number): Array<object> {
	const found = new Array<object>();
	for (const node of holder.descendants()) {
		if (!node.info.isA("GuiObject") || whyHidden(node) !== undefined) continue;
		const { x, y, width, height } = placeOf(node);
		if (atX >= x && atX < x + width && atY >= y && atY < y + height) found.unshift(node.expose());
	}
	return found;
}

export const api: ClassApi = { methods: { GetGuiObjectsAtPosition: objectsAt } };
