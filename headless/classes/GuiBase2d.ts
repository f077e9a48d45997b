import type { ClassApi } from "../api/class-api";
import { vector2 } from "../datatypes/Vector2";
import { bearsOnLayout, containerOf, noteGuiChanged, noteGuiMoved, placeOf, watchLayout } from "../screen/layout";
import type { Node } from "../tree/node";

function rotationOf(node: Node | undefined): number {
	return node?.info.isA("GuiObject") ? node.get<number>("Rotation") + rotationOf(containerOf(node)) : 0;
}

export const api: ClassApi = {
	getters: {
		AbsolutePosition: (node) => vector2(placeOf(node).x, placeOf(node).y),
		AbsoluteSize: (node) => vector2(placeOf(node).width, placeOf(node).height),
		AbsoluteRotation: rotationOf,
	},
	onMoved: noteGuiMoved,
	onChanged: { to: bearsOnLayout, react: noteGuiChanged },
	onWatched: watchLayout,
};
