import { findStatements } from "./find-statements.js";

export interface CountedSource {
	/** The script with its counters. Each of its lines has the number that it had. */
	readonly text: string;
	/** The line of each counter, in order. */
	readonly lines: readonly number[];
}

/** Puts a counter before each statement. The headless engine keeps their counts under `id`. */
export function addCounters(source: string, id: string): CountedSource {
	const starts = findStatements(source);
	const pieces = starts.map(({ offset }, index) => {
		// The space parts the counter from `then`, and the semicolon from a statement that begins with a parenthesis.
		return ` __hits[${index + 1}] += 1; ${source.slice(offset, starts[index + 1]?.offset)}`;
	});
	const text = `${source.slice(0, starts[0]?.offset)}${pieces.join("")}\n-- counted as ${id}`;
	return { text, lines: starts.map(({ line }) => line) };
}
