import { findWord } from "./find-word";
import { mask } from "./mask";
import { findVectorLookups } from "./vector-members";

// What Lune cannot do to a running script is written into its source. Nothing is added that moves a line.

/** Called in each loop and before each return, as Lune cannot interrupt a thread. */
const WATCHDOG_NAME = "__watchdog";
/** Called on what may be a vector, before a member that Luau's own vectors lack is looked up. */
const MEMBERS_NAME = "__members";

/** Each with how far past its start the call goes. */
const WATCHED_WORDS: ReadonlyArray<[string, number]> = [
	["do", 2],
	["repeat", 6],
	["return", 0],
];

interface Insertion {
	readonly before: number;
	readonly text: string;
	/** Decides among those at one position. */
	readonly rank: number;
}

/**
 * A chunk that takes the watchdog and `withMembers`, and returns the script as a function. `skippedLines` are those on
 * which a type only looks like code, as in `Units.Unit` or the body of a type function.
 */
export function instrument(
	source: string,
	withWatchdog: boolean,
	skippedLines: ReadonlySet<number> = new Set(),
): string {
	const masked = mask(source);
	const insertions = new Array<Insertion>();
	const isSkipped = (position: number): boolean =>
		!skippedLines.isEmpty() && skippedLines.has(source.sub(1, position).gsub("\n", "")[1] + 1);
	for (const [word, offset] of withWatchdog ? WATCHED_WORDS : []) {
		for (const at of findWord(masked, word)) {
			if (!isSkipped(at)) insertions.push({ before: at + offset, text: ` ${WATCHDOG_NAME}(); `, rank: 1 });
		}
	}
	for (const { first, last } of findVectorLookups(masked)) {
		if (isSkipped(first)) continue;
		insertions.push(
			{ before: first, text: ` ${MEMBERS_NAME}(`, rank: 2 },
			{ before: last + 1, text: ")", rank: 0 },
		);
	}
	insertions.sort((left, right) =>
		left.before === right.before ? left.rank < right.rank : left.before < right.before,
	);

	const parts = [`local ${WATCHDOG_NAME}, ${MEMBERS_NAME} = ...; return function(...) `];
	let at = 1;
	for (const { before, text } of insertions) {
		parts.push(source.sub(at, before - 1), text);
		at = before;
	}
	parts.push(source.sub(at), "\nend");
	return parts.join("");
}
