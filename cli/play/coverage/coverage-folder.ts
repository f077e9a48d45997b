import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import type { GameSource } from "../../project/game-source.js";
import { UserError } from "../../support/errors.js";
import { isWithin } from "../../support/find-upwards.js";

const DEFAULT_FOLDER = "coverage";
const GAME_FILE = /\.(luau?|tsx?|rbxlx?|project\.jsonc?)$/i;

function holdsGameFiles(folder: string): boolean {
	const entries = readdirSync(folder, { withFileTypes: true });
	return (
		entries.some((entry) => !entry.isDirectory() && GAME_FILE.test(entry.name)) ||
		entries.some((entry) => entry.isDirectory() && holdsGameFiles(path.join(folder, entry.name)))
	);
}

/** Whether the word after `--coverage` is a game, a spec or a folder of them, and so no place to write to. */
export function isPathToTest(word: string): boolean {
	if (GAME_FILE.test(word)) return true;
	return statSync(word, { throwIfNoEntry: false })?.isDirectory() === true && holdsGameFiles(word);
}

/** From a folder within the game, the default is beside the project, where Rojo does not take it for a part. */
export function findCoverageFolder(given: string | true, game: GameSource): string {
	if (game.kind === "place") throw new UserError(`--coverage needs source files, and ${game.file} is a place.`);
	if (given !== true && given !== "") {
		if (statSync(given, { throwIfNoEntry: false })?.isFile()) {
			throw new UserError(`--coverage takes a folder, and ${given} is a file.`);
		}
		return path.resolve(given);
	}
	const isInGame = isWithin(game.folder, process.cwd());
	return path.resolve(isInGame ? game.folder : ".", DEFAULT_FOLDER);
}
