import path from "node:path";
import type { ProjectAnswer } from "../../../headless-jobs/protocol.js";
import { buildPlaceAndTree } from "../../project/build-place.js";
import type { FileLinks } from "../../project/file-links.js";
import { findGame } from "../../project/find-game.js";
import type { GameSource } from "../../project/game-source.js";
import { compileGame } from "../../project/typescript.js";
import { UserError } from "../../support/errors.js";
import { scratchPath } from "../../support/scratch.js";
import type { Coverage } from "../coverage/coverage.js";

/** Each place gets a file of its own, since coverage may still be planning the last. */
let built = 0;

/** Builds the `Project` that an entry of a play spec's `Places` names, by its path from the folder of `game`. */
export function buildOtherPlace(
	game: GameSource,
	project: string,
	links: FileLinks,
	coverage?: Coverage,
): ProjectAnswer {
	try {
		const other = findGame(path.resolve(game.kind === "place" ? path.dirname(game.file) : game.folder, project));
		const { place, tree } = buildPlaceAndTree(other, scratchPath(`other-${++built}.rbxl`));
		links.addPlace(other);
		const counted = coverage?.addPlace(other, place, tree);
		// roblox-ts compiles for one project at a time, and Rojo may be serving the game's own.
		compileGame(game);
		return { place, counted };
	} catch (error) {
		if (error instanceof UserError) return { refusal: error.message };
		throw error;
	}
}
