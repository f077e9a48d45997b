import { readPlace } from "../headless/tree/snapshot";
import { listRounds } from "./play-specs/rounds";
import { runPlaySpecs } from "./play-specs/run-play-specs";
import type { Jobs, LeftOutSpec, SpecOutcome } from "./protocol";
import { runSpecs } from "./specs/run-specs";
import { makeSpecPlace, type OwnSpec } from "./specs/spec-place";
import { asOnRoblox, collectingIn } from "./support/as-on-roblox";
import { createProgress, send, sendLine } from "./support/messages";
import { createGame, openPlace } from "./support/open-game";
import { findSyntaxErrors } from "./support/syntax-errors";

function findLeftOut(specs: ReadonlyArray<OwnSpec>, loaded: ReadonlyArray<string>): Array<LeftOutSpec> {
	return specs.mapFiltered(({ module, mark }): LeftOutSpec | undefined => {
		if (mark === "jest") return { module, reason: "jest" };
		const wasLoaded = mark === "play" || loaded.some((name) => module.sub(-name.size()) === name);
		return wasLoaded ? undefined : { module, reason: "outside" };
	});
}

export function test(request: Jobs["test"]["request"]): SpecOutcome {
	const { timeout, grep } = request;
	const { root, specs, misnamed, installed, restored } = makeSpecPlace(request);
	const specPlace = readPlace(lune.roblox.serializePlace(root));
	const place = restored === undefined ? openPlace(request.place) : readPlace(restored);
	// Not in the spec place, where every script is disabled and so would be excused.
	send({ syntaxErrors: findSyntaxErrors(place) });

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
	const none = { results: [], modules: [], focused: false, explored: undefined, untriedMigrations: [] };
	const plain = session ? runSpecs(session, 1, { timeout, grep }, createProgress("Specs")) : none;
	const rounds = listRounds(place, request);
	const played = hasPlaySpecs ? runPlaySpecs(specPlace, place, rounds, request) : none;
	return {
		results: [...plain.results, ...played.results],
		focused: plain.focused || played.focused,
		throttled: session?.cloud.dataStores.counts.throttled ?? 0,
		remarks,
		rounds: rounds.size(),
		explored: played.explored,
		untriedMigrations: played.untriedMigrations,
		leftOut: [
			...findLeftOut(specs, plain.modules),
			...misnamed.map((module): LeftOutSpec => ({ module, reason: "name" })),
			...installed.map((module): LeftOutSpec => ({ module, reason: "installed" })),
		],
	};
}
