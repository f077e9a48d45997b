import type { Node } from "../tree/node";
import { containerOf } from "./layout";

/** Why a GuiObject of a client is not drawn, if it is not. */
export function whyHidden(node: Node): string | undefined {
	let at = node;
	while (!at.info.isA("LayerCollector")) {
		if (at.get("Visible") !== true) return `${at.fullName()} is not Visible`;
		const container = containerOf(at);
		if (!container) return `${at.fullName()} is not in a ScreenGui`;
		at = container;
	}
	if (at.get("Enabled") !== true) return `${at.fullName()} is not Enabled`;
	const { side } = node;
	const isInWorld = at.info.name !== "ScreenGui" && at.isInside(side.service("Workspace"));
	const playerGui = side.localPlayer?.findChildOfClass("PlayerGui");
	return isInWorld || (playerGui && at.isInside(playerGui))
		? undefined
		: `${at.fullName()} is not in the player's PlayerGui`;
}
