import { HIT_COUNTS, hitCounts } from "../../headless/scripts/hit-counts";
import type { Snapshot } from "../../headless/tree/snapshot";
import type { CountedScript, Counts } from "../counts";

type Place = ReadonlyArray<Snapshot>;

/** Why a script runs without its counters, by the number of its first. */
const refusals = new Map<number, string>();
const vetted = new Set<CountedScript>();

/** Counters take a few of the registers that Luau allows a function. */
function vet(counted: CountedScript): void {
	const { text, first, count } = counted;
	vetted.add(counted);
	while (hitCounts.size() < first + count - 1) hitCounts.push(0);
	const [compiles, thrown] = pcall(lune.luau.compile, `local ${HIT_COUNTS} = ... ${text}`);
	if (!compiles) refusals.set(first, `it does not compile (line ${tostring(thrown).match("%d+: [^\n]*")[0]})`);
}

/** The place with counters in these of its scripts. A copy of a script, such as a client's, has the same counters. */
export function withCounters(place: Place, scripts: ReadonlyArray<CountedScript> | undefined): Place {
	if (!scripts) return place;
	const waiting = new Map<string, Array<CountedScript>>();
	for (const counted of scripts) {
		if (!vetted.has(counted)) vet(counted);
		if (refusals.has(counted.first)) continue;
		waiting.set(counted.fullName, [...(waiting.get(counted.fullName) ?? []), counted]);
	}
	const visit = (instance: Snapshot, fullName: string): Snapshot => {
		// Two scripts may have one name.
		const namesakes = waiting.get(fullName);
		const position = namesakes?.findIndex(({ original }) => original === instance.source) ?? -1;
		return {
			...instance,
			source: position < 0 ? instance.source : namesakes!.remove(position)!.text,
			children: instance.children?.map((child) => visit(child, `${fullName}.${child.name}`)),
		};
	};
	const counted = place.map((service) => visit(service, service.name));
	for (const [, missed] of waiting) {
		for (const { first } of missed) refusals.set(first, "the game was built with other code than the file has now");
	}
	return counted;
}

export function collectCounts(): Counts {
	return { hits: hitCounts, refused: [...refusals].map(([first, reason]) => ({ first, reason })) };
}
