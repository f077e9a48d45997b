import { inParallel } from "./in-parallel";
import type { Unit } from "./unit";

// The engine allows 30 s, of which a little is kept for cleaning up.
const TOTAL_SECONDS = 28;
const RESERVED_PER_HOOK = 5;

export function waitedFor({ links }: Unit): Array<Unit> {
	return links.mapFiltered(({ waits, target }) => (waits ? target : undefined));
}

/**
 * Calls `stop` for each unit, dependents first and unrelated ones together. `units` is in start order.
 * Each gets a timeout that leaves time for the Shutdown hooks that must come after it.
 */
export function stopInReverse(units: ReadonlyArray<Unit>, stop: (unit: Unit, timeout: number) => void): void {
	const blockers = new Map<Unit, Array<Unit>>();
	const hooksAfter = new Map<Unit, number>();
	const reversed = new Array<Unit>();
	units.forEach((unit, index) => {
		let longest = 0;
		for (const target of waitedFor(unit)) {
			const after = hooksAfter.get(target);
			if (after === undefined) continue;
			blockers.get(target)!.push(unit);
			longest = math.max(longest, after + (target.hooks?.shutdown ? 1 : 0));
		}
		blockers.set(unit, []);
		hooksAfter.set(unit, longest);
		reversed[index] = units[units.size() - 1 - index];
	});

	const deadline = os.clock() + TOTAL_SECONDS;
	inParallel(
		reversed,
		(unit) => blockers.get(unit)!,
		(unit) => {
			const left = math.max(deadline - os.clock(), 0);
			const after = hooksAfter.get(unit)!;
			stop(unit, math.max(left - after * RESERVED_PER_HOOK, left / (after + 1)));
		},
	);
}
