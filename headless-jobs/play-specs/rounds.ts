import { DEFAULT_SIGNAL_MODE, signalModeOf, type SignalMode } from "../../headless/tree/signal-mode";
import type { PlayRound, SeedOptions } from "../protocol";
import type { Place } from "../support/open-game";

const SEED_RANGE = 2 ** 32;
const LIKELY_DEFAULTS: ReadonlyArray<SignalMode> = ["deferred", "immediate"];

/**
 * The round at `index`, if `seeds` in a row have that many. Roblox means to change its default, so a place that relies on
 * that has a round in each of two modes.
 */
export function roundAt(
	place: Place,
	{ seed, signals, seeds = math.huge }: SeedOptions,
	index: number,
): PlayRound | undefined {
	const known = signals ?? signalModeOf(place);
	const modes = known === undefined ? LIKELY_DEFAULTS : [known];
	const offset = math.floor(index / modes.size());
	return offset < seeds ? { seed: (seed + offset) % SEED_RANGE, signals: modes[index % modes.size()] } : undefined;
}

/** Without `seeds`, there is one. */
export function listRounds(place: Place, options: SeedOptions): Array<PlayRound> {
	const { seed, signals, seeds } = options;
	if (seeds === undefined) return [{ seed, signals: signals ?? signalModeOf(place) ?? DEFAULT_SIGNAL_MODE }];
	const rounds = new Array<PlayRound>();
	for (let round = roundAt(place, options, 0); round; round = roundAt(place, options, rounds.size())) {
		rounds.push(round);
	}
	return rounds;
}
