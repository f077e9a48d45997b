import type { Client } from "../../headless/network/client";
import { findByText, screenText } from "../../headless/player/screen";
import { whyHidden } from "../../headless/screen/visibility";
import type { Node } from "../../headless/tree/node";

/** Whether a word or a number runs on from the end of one text into the next. */
function runsOn(before: string, after: string): boolean {
	const fits = (ending: string, opening: string) =>
		before.find(`${ending}$`)[0] !== undefined && after.find(`^${opening}`)[0] !== undefined;
	return fits("%w", "%w") || fits("%d[.,]", "%d") || fits("%d", "[.,]%d") || fits("%f[%S]%-", "%d");
}

/** Whole words and numbers only, so that "40 coins" is not found in "140 coins". */
function hasPhrase(text: string, phrase: string): boolean {
	let [start, finish] = text.find(phrase, 1, true);
	while (start !== undefined) {
		if (!runsOn(text.sub(1, start - 1), phrase) && !runsOn(phrase, text.sub(finish! + 1))) return true;
		[start, finish] = text.find(phrase, start + 1, true);
	}
	return false;
}

export function isOnScreen(client: Client, phrase: string): boolean {
	return screenText(client).some((text) => hasPhrase(text, phrase));
}

/** The one button or box that a player would know by that text, or else why there is none. */
export function findOnScreen(client: Client, className: "GuiButton" | "TextBox", phrase: string): Node | string {
	const isShown = (node: Node) => whyHidden(node) === undefined;
	const exact = findByText(client, className, phrase);
	const shown = new Set(exact.filter(isShown));
	for (const text of shown.isEmpty() ? screenText(client) : []) {
		if (hasPhrase(text, phrase)) {
			for (const node of findByText(client, className, text).filter(isShown)) shown.add(node);
		}
	}
	const found = shown.isEmpty() ? exact : [...shown];
	if (shown.size() > 1) {
		return `several fit: ${found
			.map((node) => node.fullName())
			.sort()
			.join(", ")}`;
	}
	return found[0] ?? `there is no such ${className === "TextBox" ? "box" : "button"}`;
}
