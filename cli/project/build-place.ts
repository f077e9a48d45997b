import { ownPath } from "../support/own-files.js";
import { scratchPath } from "../support/scratch.js";
import type { GameSource } from "./find-game.js";
import { projectFileOf, writeProject } from "./project-file.js";
import { runJob } from "./run-job.js";
import { rojoBuild } from "./tools/rojo.js";
import { compileGame } from "./typescript.js";

/** The path of a place file of the game as it now is on disk. */
export function buildPlace(game: GameSource, output = scratchPath("game.rbxl")): string {
	if (game.kind === "place") return game.file;
	compileGame(game);
	rojoBuild(projectFileOf(game), output);
	return output;
}

/** A place that, on Play, runs the game's specs in place of booting. */
export async function buildSpecPlace(game: GameSource, output = scratchPath("specs.rbxl")): Promise<string> {
	const script = ownPath("dist", "lune", "headless-jobs", "in-game", "spec-runner.server.luau");
	const runner = scratchPath("runner.rbxm");
	const tree = {
		$className: "Folder",
		TestEZ: { $path: ownPath("include", "testez") },
		Server: { $path: script, $properties: { RunContext: "Server" } },
		Client: { $path: script, $properties: { RunContext: "Client" } },
	};
	rojoBuild(writeProject("LadingSpecs", tree), runner);
	await runJob("addSpecRunner", { place: buildPlace(game), runner, output });
	return output;
}
