import type { Game } from "../../headless/game";
import type { Side } from "../../headless/side";
import { sidesOf } from "./open-game";

/** Whether a script has this name in quotes, other than to look for a child. `"Boss" .. n` counts for Boss1. */
function givesName(source: string, name: string): boolean {
	const [withoutLookUps] = source.gsub("[WF][%a]*Child%s*%(?%s*[\"'`][^\n\"'`]*", "");
	const [stem] = name.gsub("%d+$", "");
	return ['"', "'", "`"].some((quote) =>
		[`${name}${quote}`, `${stem}${quote}`, `${stem}{`].some(
			(rest) => stem !== "" && withoutLookUps.find(quote + rest, 1, true)[0] !== undefined,
		),
	);
}

function knowsName({ root }: Side, name: string): boolean {
	return root
		.openDescendants()
		.some((node) => node.name === name || (node.source !== undefined && givesName(node.source, name)));
}

/**
 * Whether the game has any means to end this wait: it is for a child whose name an instance has, as a template would,
 * or a script could give. A misspelt name has neither, so nobody need sit through minutes of play to learn that.
 */
export function mayYetCome(session: Game, call: string): boolean {
	const [name] = call.match(':WaitForChild%("(.*)"%)$');
	return name !== undefined && sidesOf(session).some((side) => knowsName(side, name as string));
}
