import type { ClassApi } from "../api/class-api";
import { containsPoint } from "../screen/areas";
import { placeOf } from "../screen/layout";
import { whyHidden } from "../screen/visibility";
import type { Node } from "../tree/node";

function objectsAt(holder: Node, atX: number, atY: number): Array<object> {
	const found = new Array<object>();
	for (const node of holder.descendants()) {
		if (!node.info.isA("GuiObject") || whyHidden(node) !== undefined) continue;
		if (containsPoint(placeOf(node), atX, atY)) found.unshift(node.expose());
	}
	return found;
}

export const api: ClassApi = { methods: { GetGuiObjectsAtPosition: objectsAt } };
