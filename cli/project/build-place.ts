import { ownPath } from "../support/own-files.js";
import { scratchPath } from "../support/scratch.js";
import type { GameOnDisk, GameSource } from "./game-source.js";
import { describeLeftOut, expectReadablePlace, findPlaceFile } from "./place-file.js";
import { projectFileOf, writeProject } from "./project-file.js";
import { runJob, runJobSync } from "./run-job.js";
import { readSourceTree, readSourceTreeSync, type SourceTree } from "./source-tree.js";
import { hasPose, readSyncRules } from "./sync-rules.js";
import { rojoBuild, startRojo } from "./tools/rojo.js";
import { compileGame } from "./typescript.js";

/** Turns what Rojo built into what live-sync would give: over the game's place file, with parts at their Positions. */
function syncPlace(game: GameOnDisk, tree: SourceTree, built: string): void {
	const [placeFile, rules] = [findPlaceFile(game), readSyncRules(tree)];
	if (placeFile !== undefined) expectReadablePlace(placeFile);
	else if (!hasPose(rules)) return;
	for (const note of describeLeftOut(runJobSync("syncPlace", { built, rules, placeFile }))) console.error(note);
}

/** The path of a place file of the game as it now is on disk. */
export function buildPlace(game: GameSource, output?: string): string {
	return buildPlaceAndTree(game, output).place;
}

/** Like `buildPlace`, for a caller that would otherwise ask Rojo for the tree again. A place file has no tree. */
export function buildPlaceAndTree(
	game: GameSource,
	output = scratchPath("game.rbxl"),
): { place: string; tree?: SourceTree } {
	if (game.kind === "place") return { place: game.file };
	compileGame(game);
	rojoBuild(projectFileOf(game), output);
	const tree = readSourceTreeSync(game);
	syncPlace(game, tree, output);
	return { place: output, tree };
}

/** Like `buildPlace`, but of the game as it was last compiled, and Lune can start up meanwhile. */
export async function startBuildingPlace(game: GameSource): Promise<string> {
	if (game.kind === "place") return game.file;
	const place = scratchPath("game.rbxl");
	const building = startRojo(["build", projectFileOf(game), "--output", place]);
	const [, tree] = await Promise.all([building, readSourceTree(game)]);
	syncPlace(game, tree, place);
	return place;
}

/** The Rojo node of a script in headless-jobs/in-game. */
export function runnerFile(name: string): { readonly $path: string } {
	return { $path: ownPath("dist", "lune", "headless-jobs", "in-game", `${name}.luau`) };
}

/** The path of a model of what runs the specs, with any further Rojo nodes in it. */
export function buildSpecRunner(additions: object = {}): string {
	const tree = {
		$className: "Folder",
		TestEZ: { $path: ownPath("include", "testez") },
		Guard: runnerFile("guard"),
		PlanSpecs: runnerFile("plan-specs"),
		Verdict: runnerFile("verdict"),
		Tallies: { $className: "RemoteEvent" },
		Server: { ...runnerFile("spec-runner.server"), $properties: { RunContext: "Server" } },
		Client: { ...runnerFile("spec-runner.server"), $properties: { RunContext: "Client" } },
		...additions,
	};
	const runner = scratchPath("runner.rbxm");
	rojoBuild(writeProject("LadingSpecs", tree), runner);
	return runner;
}

/** Writes a place that, on Play, runs the game's specs in place of booting. */
export async function buildSpecPlace(game: GameSource, output: string): Promise<void> {
	await runJob("addSpecRunner", { place: buildPlace(game), runner: buildSpecRunner(), output });
}
