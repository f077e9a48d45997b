// Reading a screen, and finding a button or a box by what it says. sight.ts decides what a person can see.
import type { Client } from "../network/client";
import { hasText, shownText } from "../screen/text";
import type { Node } from "../tree/node";
import { hasPhrase } from "./phrases";
import { Sight } from "./sight";

export type ControlClass = "GuiButton" | "TextBox";

export const NO_SUCH_TEXT = "no text has those words";

/** A button or a box that fits what was asked for. */
interface Match {
	readonly control: Node;
	/** Why a person could not pick it out, or click on it. */
	readonly refusal?: string;
}

/** What is in a player's PlayerGui, and then on the signs of Workspace. */
export function interfaceOf({ side }: Client): Array<Node> {
	const playerGui = side.localPlayer!.findChildOfClass("PlayerGui");
	return side.service("Workspace").descendants(playerGui?.descendants());
}

/** Without the letters that a typewriter effect has yet to show. */
export function typedText(label: Node): string {
	const [text, count] = [shownText(label), label.get<number>("MaxVisibleGraphemes")];
	const firstUntyped = count >= 0 && utf8.len(text)[0] !== undefined ? utf8.offset(text, count + 1) : undefined;
	return firstUntyped === undefined ? text : text.sub(1, firstUntyped - 1);
}

/** Each text that a player can see. */
export function screenText(client: Client): Array<string> {
	const sight = new Sight(client);
	return interfaceOf(client)
		.filter((node) => hasText(node) && typedText(node) !== "" && sight.whyUnread(node) === undefined)
		.map(typedText);
}

/** Why a player cannot see these whole words, if they cannot. */
export function whyUnseen(client: Client, phrase: string): string | undefined {
	const sight = new Sight(client);
	let firstReason: string | undefined;
	for (const node of interfaceOf(client)) {
		if (!hasText(node) || !hasPhrase(typedText(node), phrase)) continue;
		const reason = sight.whyUnread(node);
		if (reason === undefined) return undefined;
		firstReason ??= reason;
	}
	return firstReason ?? NO_SUCH_TEXT;
}

/** What a button or a box says: its own text and its placeholder, and the text of the labels in it. */
function wordingOf(control: Node): Array<{ readonly label: Node; readonly text: string }> {
	const isOwn = (node: Node) =>
		node === control || node.findAncestor(({ info }) => info.isA("GuiButton")) === control;
	const wording = control
		.subtree()
		.filter((node) => hasText(node) && isOwn(node) && (node === control || !node.info.isA("GuiButton")))
		.map((label) => ({ label, text: typedText(label) }));
	if (control.info.name === "TextBox") wording.push({ label: control, text: control.get("PlaceholderText") });
	return wording.filter(({ text }) => text !== "");
}

/** The first words that a player can read on a button or a box. */
export function captionOf(sight: Sight, control: Node): string | undefined {
	return wordingOf(control).find(({ label }) => sight.whyUnread(label) === undefined)?.text;
}

/**
 * The one button or box that a player would know by `phrase`, or else why there is none. Its whole text counts first, and
 * then its name. With `takesPart`, so does a part of its text, unless some other has the whole: "Don't Save" must not
 * stand in for a "Save" that is hidden.
 */
export function findByText(
	client: Client,
	className: ControlClass,
	phrase: string,
	takesPart = false,
	sight = new Sight(client),
): Node | string {
	const controls = interfaceOf(client).filter((node) => node.info.isA(className));
	const whyUnreached = (control: Node): string | undefined => {
		const area = sight.reach(control);
		return typeIs(area, "string") ? area : undefined;
	};
	const matchText = (fits: (text: string) => boolean): Array<Match> =>
		controls.mapFiltered((control) => {
			const labels = wordingOf(control).filter(({ text }) => fits(text));
			if (labels.isEmpty()) return undefined;
			const unread = labels.mapFiltered(({ label }) => sight.whyUnread(label));
			return {
				control,
				refusal: whyUnreached(control) ?? (unread.size() === labels.size() ? unread[0] : undefined),
			};
		});

	const whole = matchText((text) => text === phrase);
	const named = controls
		.filter(({ name }) => name === phrase)
		.map((control) => ({ control, refusal: whyUnreached(control) }));
	const partial = takesPart && whole.isEmpty() ? matchText((text) => hasPhrase(text, phrase)) : [];
	for (const matches of [whole, named, partial]) {
		const found = matches.filter(({ refusal }) => refusal === undefined).map(({ control }) => control);
		if (found.size() === 1) return found[0];
		if (found.size() > 1) {
			return `several fit: ${found
				.map((node) => node.fullName())
				.sort()
				.join(", ")}`;
		}
	}
	const refused = [...whole, ...named, ...partial][0] as Match | undefined;
	return refused?.refusal ?? `there is no such ${className === "TextBox" ? "box" : "button"}`;
}
