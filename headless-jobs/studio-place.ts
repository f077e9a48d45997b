import { SIGNAL_MODES } from "../headless/tree/signal-mode";
import { readPlace } from "../headless/tree/snapshot";
import type { Jobs } from "./protocol";
import { listLeftOut } from "./specs/left-out";
import { makeSpecPlace } from "./specs/spec-place";
import { send } from "./support/messages";
import { createGame, openPlace, writePlaceFile } from "./support/open-game";
import { findSyntaxErrors } from "./support/syntax-errors";

export function studioPlace(request: Jobs["studioPlace"]["request"]): Jobs["studioPlace"]["result"] {
	const made = makeSpecPlace(request);
	const { root, specs, restored } = made;
	const place = restored === undefined ? openPlace(request.place) : readPlace(restored);
	// Not in the spec place, where every script is disabled and so would be excused.
	send({ syntaxErrors: findSyntaxErrors(place) });
	// Refuses a game without Lading now, rather than after Studio has started.
	createGame(place, {});
	for (const [name, mode] of pairs(SIGNAL_MODES)) {
		if (mode !== request.signals) continue;
		const workspace = (root as unknown as DataModel).GetService("Workspace") as unknown as {
			SignalBehavior: unknown;
		};
		workspace.SignalBehavior = lune.roblox.Enum.SignalBehavior[name];
	}
	writePlaceFile(request.output, root);
	return {
		hasOrdinarySpecs: specs.some(({ mark }) => mark === undefined),
		playSpecs: specs.filter(({ mark }) => mark === "play").map(({ module }) => module),
		leftOut: listLeftOut(made, []),
	};
}
