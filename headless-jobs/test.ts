import { readPlace } from "../headless/tree/snapshot";
import { listRounds } from "./play-specs/rounds";
import { runPlaySpecs } from "./play-specs/run-play-specs";
import type { Jobs, SpecOutcome } from "./protocol";
import { collectCounts, withCounters } from "./specs/count-statements";
import { listLeftOut } from "./specs/left-out";
import { runSpecs } from "./specs/run-specs";
import { makeSpecPlace, openOwnPlace } from "./specs/spec-place";
import { asOnRoblox, collectingIn } from "./support/as-on-roblox";
import { createProgress, sendLine } from "./support/messages";
import { createGame } from "./support/open-game";

export function test(request: Jobs["test"]["request"]): SpecOutcome {
	const { timeout, grep, counted } = request;
	const made = makeSpecPlace(request);
	const { root, specs } = made;
	const specPlace = withCounters(readPlace(lune.roblox.serializePlace(root)), counted);
	const place = openOwnPlace(request, made);

	const hasPlaySpecs = specs.some(({ mark }) => mark === "play");
	const hasOnlyPlaySpecs = hasPlaySpecs && specs.every(({ mark }) => mark !== undefined);
	const remarks = new Array<string>();
	const session = hasOnlyPlaySpecs
		? undefined
		: createGame(specPlace, {
				...asOnRoblox(place, request, collectingIn(remarks)),
				studio: true,
				onOutput: sendLine,
			});
	const none = { results: [], modules: [], focused: false, explored: undefined, savedGaps: undefined };
	const plain = session ? runSpecs(session, 1, { timeout, grep }, createProgress("Specs")) : none;
	const rounds = listRounds(place, request);
	const played = hasPlaySpecs ? runPlaySpecs(specPlace, withCounters(place, counted), rounds, request) : none;
	return {
		results: [...plain.results, ...played.results],
		focused: plain.focused || played.focused,
		throttled: session?.cloud.dataStores.counts.throttled ?? 0,
		remarks,
		rounds: rounds.size(),
		explored: played.explored,
		...played.savedGaps,
		counts: counted && collectCounts(),
		leftOut: listLeftOut(made, plain.modules),
	};
}
