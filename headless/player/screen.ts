import type { Client } from "../network/client";
import { hasText, shownText } from "../screen/text";
import { whyHidden } from "../screen/visibility";
import type { Node } from "../tree/node";

function interfaceOf({ side }: Client): Array<Node> {
	const playerGui = side.localPlayer!.findChildOfClass("PlayerGui");
	return side.service("Workspace").descendants(playerGui?.descendants());
}

function isReadable(node: Node): boolean {
	return hasText(node) && whyHidden(node) === undefined && node.get<number>("TextTransparency") < 1;
}

/** Each text that a player can see: in its PlayerGui, and then on the signs of Workspace. */
export function screenText(client: Client): Array<string> {
	return interfaceOf(client)
		.filter(isReadable)
		.map(shownText)
		.filter((text) => text !== "");
}

/**
 * The GuiButtons or TextBoxes that a player would know by `text`: their own, their placeholder, or that of a label in
 * them. Failing those, the ones of that name. Hidden ones are included, after the others.
 */
export function findByText(client: Client, className: "GuiButton" | "TextBox", text: string): Array<Node> {
	const all = interfaceOf(client).filter((node) => node.info.isA(className));
	const says = (node: Node): boolean =>
		hasText(node) &&
		(shownText(node) === text || (node.info.name === "TextBox" && node.get("PlaceholderText") === text));
	const saying = all.filter((node) => node.subtree().some(says));
	const found = saying.isEmpty() ? all.filter((node) => node.name === text) : saying;
	return [
		...found.filter((node) => whyHidden(node) === undefined),
		...found.filter((node) => whyHidden(node) !== undefined),
	];
}
