import { compilePlainly } from "../../headless/scripts/compile";
import { hitCounts } from "../../headless/scripts/hit-counts";
import type { Snapshot } from "../../headless/tree/snapshot";
import type { CountedScript, Counts } from "../counts";
import type { Place } from "../support/open-game";

/** Why a script runs without its counters, by its id. */
const refusals = new Map<string, string>();

/** Beside a plain mistake, counters may take the last of the registers that Luau allows a function. */
function admit({ id, text, counters }: CountedScript): boolean {
	const [, syntaxError] = compilePlainly(text);
	if (syntaxError !== undefined) refusals.set(id, `it does not compile (line ${syntaxError})`);
	else if (!hitCounts.has(id)) hitCounts.set(id, table.create(counters, 0));
	return syntaxError === undefined;
}

/** The place with counters in these of its scripts. A copy of a script, such as a client's, has the same counters. */
export function withCounters(place: Place, scripts: ReadonlyArray<CountedScript> | undefined): Place {
	if (!scripts) return place;
	const waiting = new Map<string, Array<CountedScript>>();
	for (const counted of scripts) {
		if (!admit(counted)) continue;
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
		for (const { id } of missed) refusals.set(id, "the game was built with other code than the file has now");
	}
	return counted;
}

export function collectCounts(): Counts {
	const counts: Writable<Counts> = {};
	for (const [id, hits] of hitCounts) counts[id] = hits;
	for (const [id, reason] of refusals) counts[id] = reason;
	return counts;
}
