const MAX_COMPARED_LENGTH = 100;

/**
 * The edit distance, where swapping two neighbouring letters is one edit. Past `limit`, the result is only some greater
 * number.
 */
function distance(from: string, to: string, limit: number): number {
	const [left, right] = [from.byte(1, -1), to.byte(1, -1)];
	let twoBack = new Array<number>();
	let previous = [0, ...right.map((_, column) => column + 1)];
	for (const row of $range(0, left.size() - 1)) {
		const character = left[row];
		const current = [row + 1];
		right.forEach((other, column) => {
			const swapped = row > 0 && column > 0 && character === right[column - 1] && other === left[row - 1];
			const replaced = swapped ? twoBack[column - 1] + 1 : previous[column] + 1;
			const kept = character === other ? previous[column] : replaced;
			current.push(math.min(kept, replaced, current[column] + 1, previous[column + 1] + 1));
		});
		if (math.min(...current) > limit) return math.huge;
		[twoBack, previous] = [previous, current];
	}
	return previous[right.size()];
}

/** The distance is at least this, since each character of `from` that `to` lacks takes an edit of its own. */
function countForeign(from: string, to: string): number {
	if (to === "") return from.size();
	const [escaped] = to.gsub("%W", "%%%0");
	return from.gsub(`[^${escaped}]`, "")[1];
}

export function nearest(
	name: string,
	candidates: ReadonlyArray<string>,
	maxEdits = math.clamp(name.size().idiv(3), 1, 3),
): string | undefined {
	if (name.size() > MAX_COMPARED_LENGTH) return undefined;
	const lower = name.lower();
	let best: string | undefined;
	let limit = maxEdits;
	for (const candidate of candidates) {
		// Each boot compares a game's own keys and methods with Lading's names, so two cheap tests come first.
		if (math.abs(candidate.size() - name.size()) > limit) continue;
		const other = candidate.lower();
		if (countForeign(lower, other) > limit) continue;
		const edits = distance(lower, other, limit);
		if (edits > limit || (edits === limit && best !== undefined && best < candidate)) continue;
		[best, limit] = [candidate, edits];
	}
	return best;
}

/** A "Did you mean" sentence to append to a message, or an empty string. */
export function suggest(name: string, candidates: ReadonlyArray<string>): string {
	const best = nearest(name, candidates);
	return best === undefined ? "" : ` Did you mean "${best}"?`;
}

/**
 * For a table that may hold the user's own keys too: each key that is likelier a slip, with the one it was meant for.
 * A slip beside the right key is taken for the user's own.
 */
export function findSlips(
	written: object,
	known: ReadonlySet<string>,
): Array<{ found: string; meant: string }> | undefined {
	let slips: ReturnType<typeof findSlips>;
	for (const [found] of pairs(written as Map<unknown, unknown>)) {
		if (known.has(found as string) || !typeIs(found, "string")) continue;
		// Stricter than a suggestion, since `Api` and `Script` are fair names beside `App` and `Strict`.
		const meant = nearest(found, [...known], math.min(found.size().idiv(4), 3));
		if (meant !== undefined && rawget(written, meant) === undefined) (slips ??= []).push({ found, meant });
	}
	return slips?.sort((left, right) => left.found < right.found);
}
