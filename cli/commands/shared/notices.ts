import path from "node:path";
import { describeOlderLoader, findMissingLoaderFiles } from "../../project/game-loader.js";
import type { GameOnDisk, GameSource } from "../../project/game-source.js";
import { findGitExceptions } from "../../project/git-ignore.js";
import { explainUnusedPlace } from "../../project/place-file.js";
import { explainUncompiled } from "../../project/rival-sources.js";
import { compareRojoPin } from "../../project/tools/rojo-pin.js";
import { isTypeScriptGame } from "../../project/typescript.js";
import { findPackagesFolders } from "../../scaffold/packages-folder.js";
import { EXIT_FAILED } from "../../support/errors.js";
import { slashed } from "../../support/slashed.js";

function explainIgnoredPackages(game: GameOnDisk): string | undefined {
	const folders = findPackagesFolders(game).map((at) => `${slashed(path.relative(game.folder, at))}/`);
	const exceptions = findGitExceptions(game.folder, folders);
	if (exceptions.length === 0) return undefined;
	return `A .gitignore keeps the game's own packages out of git. Add to the game's .gitignore: ${exceptions.join(" ")}`;
}

function explainMissingLoader(folder: string): string | undefined {
	const missing = findMissingLoaderFiles(folder);
	if (missing.length === 0) return undefined;
	return `The game lacks ${missing.join(" and ")}. \`lading upgrade\` puts the loader back.`;
}

/** Says what about a game's set-up could make a verdict on it mislead. */
export function giveNotices(game: GameSource): void {
	if (game.kind === "place") return;
	const warnings = [
		compareRojoPin(game.folder),
		explainIgnoredPackages(game),
		explainMissingLoader(game.folder),
		explainUnusedPlace(game),
		isTypeScriptGame(game.folder) ? undefined : explainUncompiled(findPackagesFolders(game)),
	];
	for (const warning of warnings) if (warning !== undefined) console.error(`Warning: ${warning}`);
	// An older loader matters only as a possible cause of a failure.
	process.once("exit", (code) => {
		const older = code === EXIT_FAILED ? describeOlderLoader(game.folder) : undefined;
		if (older !== undefined) console.error(older);
	});
}
