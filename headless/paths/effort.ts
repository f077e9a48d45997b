// Limits what a search for a path may cost, so that one which cannot succeed ends soon on any map.
//
// A count of spots would not do, since a spot among a hundred parts costs a thousand times what one on a baseplate does.
// Nor would a clock, since a seed must give the same result on every machine. So the work itself is counted.
import { countProbes } from "../space/hulls";

/** What each kind of work costs, beside the parts and planes that it probes, which cost 1 each. */
const COSTS = { column: 3, footing: 12, move: 70, frame: 250 };
/** For one path, or for all the routes of one walk. That much work takes a few seconds. */
export const MAX_EFFORT = 16_000_000;
const GIVEN_UP = {};

let spent = 0;
let limit = math.huge;

const effortSoFar = (): number => spent + countProbes();

/** Throws if that takes a search over its limit. So nothing may be kept that is only half worked out. */
export function spend(work: keyof typeof COSTS): void {
	spent += COSTS[work];
	if (effortSoFar() > limit) error(GIVEN_UP);
}

/** Runs a search, which must not yield. Gives its result, or nothing if it cost more than `allowance`, and its cost. */
export function withinEffort<T>(allowance: number, search: () => T): [result: T | undefined, cost: number] {
	const before = effortSoFar();
	limit = before + allowance;
	const [hasEnded, result] = pcall(search);
	limit = math.huge;
	if (!hasEnded && result !== GIVEN_UP) error(result, 0);
	return [hasEnded ? result : undefined, effortSoFar() - before];
}
