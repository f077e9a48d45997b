import { SIGNAL_MODES } from "../headless/tree/signal-mode";
import type { Jobs } from "./protocol";
import { listLeftOut } from "./specs/left-out";
import { makeSpecPlace, openOwnPlace } from "./specs/spec-place";
import { createGame, writePlaceFile } from "./support/open-game";

export function studioPlace(request: Jobs["studioPlace"]["request"]): Jobs["studioPlace"]["result"] {
	const made = makeSpecPlace(request);
	const { root, specs } = made;
	const place = openOwnPlace(request, made);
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
