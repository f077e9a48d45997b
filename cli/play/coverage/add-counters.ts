import { findStatements } from "./find-statements.js";

export interface CountedSource {
	/** The script with its counters. Each of its lines has the number that it had. */
	readonly text: string;
	/** The line of each counter, in order. */
	readonly lines: readonly number[];
}

/** Puts a counter before each statement. They are `__hits[first]` and onwards, which the headless engine provides. */
export function addCounters(source: string, first: number): CountedSource {
	const starts = findStatements(source);
	const pieces = starts.map(({ offset }, index) => {
		// The space parts the counter from `then`, and the semicolon from a statement that begins with a parenthesis.
		return ` __hits[${first + index}] += 1; ${source.slice(offset, starts[index + 1]?.offset)}`;
	});
	return { text: source.slice(0, starts[0]?.offset) + pieces.join(""), lines: starts.map(({ line }) => line) };
}
