import { shorten } from "../../support/terminal.js";

const MAX_FILES = 10;
const MAX_RANGES = 6;

/** How often each line with a statement ran. */
type Hits = ReadonlyMap<number, number>;

/** Such as `7` or `12-20`. A range goes on over blank lines and comments, up to the next line that ran. */
function findRanges(hits: Hits): string[] {
	const ranges: { first: number; last: number }[] = [];
	let isOpen = false;
	for (const [line, times] of [...hits].sort(([left], [right]) => left - right)) {
		if (times === 0 && isOpen) ranges.at(-1)!.last = line;
		else if (times === 0) ranges.push({ first: line, last: line });
		isOpen = times === 0;
	}
	return ranges.map(({ first, last }) => (first === last ? `${first}` : `${first}-${last}`));
}

/** A line of text for each of the files with the most lines that never ran, such as `Shop.luau:7, 12-20`. */
export function listGaps(files: readonly { readonly file: string; readonly hits: Hits }[]): string[] {
	const gaps = files
		.map(({ file, hits }) => ({ file, hits, missed: [...hits.values()].filter((times) => times === 0).length }))
		.filter(({ missed }) => missed > 0)
		.sort((left, right) => right.missed - left.missed)
		.map(({ file, hits }) => `${file}:${shorten(findRanges(hits), MAX_RANGES).join(", ")}`);
	return shorten(gaps, MAX_FILES);
}
