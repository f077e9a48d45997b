import { readPlace } from "../headless/tree/snapshot";
import type { Jobs, LeftOutSpec, SpecOutcome } from "./protocol";
import { runSpecs } from "./specs/run-specs";
import { makeSpecPlace, type OwnSpec } from "./specs/spec-place";
import { createProgress, send, sendLine } from "./support/messages";
import { createGame } from "./support/open-game";
import { findSyntaxErrors } from "./support/syntax-errors";

function findLeftOut(specs: ReadonlyArray<OwnSpec>, loaded: ReadonlyArray<string>): Array<LeftOutSpec> {
	return specs.mapFiltered(({ module, mark }): LeftOutSpec | undefined => {
		if (mark === "jest") return { module, reason: "jest" };
		const wasLoaded = mark === "play" || loaded.some((name) => module.sub(-name.size()) === name);
		return wasLoaded ? undefined : { module, reason: "outside" };
	});
}

export function test(request: Jobs["test"]["request"]): SpecOutcome {
	const { seed, signals, timeout, grep } = request;
	const { root, specs } = makeSpecPlace(request);
	const specPlace = readPlace(lune.roblox.serializePlace(root));
	send({ syntaxErrors: findSyntaxErrors(specPlace) });
	const session = createGame(specPlace, { seed, signals, studio: true, onOutput: sendLine });
	const { results, focused, modules } = runSpecs(session, 1, { timeout, grep }, createProgress("Specs"));
	return { results, focused, leftOut: findLeftOut(specs, modules) };
}
