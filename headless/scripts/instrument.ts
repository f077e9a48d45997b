import { findWord } from "./find-word";
import { mask } from "./mask";
import { findVectorLookups } from "./vector-members";

// What Lune cannot do to a running script is written into its source. Nothing is added that moves a line.

/** Called in each loop and before each return, as Lune cannot interrupt a thread. */
const WATCHDOG_NAME = "__watchdog";
/** Called on what may be a vector, before a member that Luau's own vectors lack is looked up. */
const MEMBERS_NAME = "__members";

interface Insertion {
	readonly before: number;
	readonly text: string;
	/** Decides among those at one position. */
	readonly rank: number;
}

function watchdogCalls(masked: string): Array<Insertion> {
	const calls = new Array<Insertion>();
	for (const [word, offset] of pairs({ do: 2, repeat: 6, return: 0 })) {
		for (const at of findWord(masked, word)) {
			calls.push({ before: at + offset, text: ` ${WATCHDOG_NAME}(); `, rank: 1 });
		}
	}
	return calls;
}

/**
 * A chunk that takes the watchdog and `withMembers`, and returns the script as a function. `skippedLines` are those on
 * which something only looks like a vector's member, such as a type `Units.Unit`.
 */
export function instrument(
	source: string,
	withWatchdog: boolean,
	skippedLines: ReadonlySet<number> = new Set(),
): string {
	const masked = mask(source);
	const insertions = withWatchdog ? watchdogCalls(masked) : [];
	const lineAt = (position: number): number => source.sub(1, position).gsub("\n", "")[1] + 1;
	for (const { first, last } of findVectorLookups(masked)) {
		if (!skippedLines.isEmpty() && skippedLines.has(lineAt(first))) continue;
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
