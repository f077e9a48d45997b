// Whoever drives a game may write counters such as `__hits[3] += 1` into a script, and end it with `-- counted as ID`.

/** The name under which such a script finds its own counts. */
export const HIT_COUNTS = "__hits";

/** By ID. All sides and games of the process share them. */
export const hitCounts = new Map<string, Array<number>>();

/** Luau that narrows `__hits` from all of `hitCounts` to this script's own. */
export function declareHitCounts(source: string): string {
	const [id] = source.sub(-100).match("\n%-%- counted as (%w+)$");
	return id === undefined ? "" : ` local ${HIT_COUNTS} = ${HIT_COUNTS}["${id}"]`;
}

/** Counters may double a script's time, which must not make a timeout of what would have finished. */
export function allowForCounters(seconds: number): number {
	return hitCounts.isEmpty() ? seconds : 2 * seconds;
}
