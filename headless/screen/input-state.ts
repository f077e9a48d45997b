import { createWith } from "../api/class-api";
import { ZERO } from "../datatypes/Vector3";
import type { Node } from "../tree/node";
import { expectEnum } from "../values/enums";
import { pack } from "../values/varargs";

interface InputState {
	/** The InputObjects of the keys and buttons that are down. */
	held: Array<Node>;
	/** From the corner below the top bar. */
	mouse: Vector3;
	lastType: string;
	focused?: Node;
}

const create = (): InputState => ({ held: [], mouse: ZERO, lastType: "None" });

export function inputOf(node: Node): InputState {
	return node.side.root.extra(create);
}

export function createInput(near: Node, inputType: string, key: unknown = "Unknown"): Node {
	return createWith(near, "InputObject", {
		UserInputType: expectEnum("UserInputType", inputType),
		UserInputState: expectEnum("UserInputState", "Begin"),
		KeyCode: expectEnum("KeyCode", key),
		Position: inputType === "Keyboard" ? ZERO : inputOf(near).mouse,
	});
}

export function releaseFocus(box: Node, isSubmitted: boolean): void {
	if (inputOf(box).focused !== box) return;
	inputOf(box).focused = undefined;
	box.set("CursorPosition", -1);
	box.fire("FocusLost", pack(isSubmitted, isSubmitted ? createInput(box, "Keyboard", "Return").expose() : undefined));
	box.side.service("UserInputService").fireForEach("TextBoxFocusReleased", [box]);
}

export function captureFocus(box: Node): void {
	const { focused } = inputOf(box);
	if (focused === box) return;
	if (focused) releaseFocus(focused, false);
	inputOf(box).focused = box;
	if (box.get("ClearTextOnFocus") === true && box.get("TextEditable") === true) box.set("Text", "");
	box.set("CursorPosition", box.get<string>("Text").size() + 1);
	box.fire("Focused");
	box.side.service("UserInputService").fireForEach("TextBoxFocused", [box]);
}
