import { unlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { UserError } from "../support/errors.js";
import type { GameOnDisk, GameSource } from "./game-source.js";
import { childrenOf, isModel, ladingModelTree, readProject, writeProject } from "./project-file.js";
import { runJobSync } from "./run-job.js";
import { readSourceTreeSync } from "./source-tree.js";
import { hasPose, readSyncRules } from "./sync-rules.js";
import { rojoBuild } from "./tools/rojo.js";
import { compileGame, findTypeScript } from "./typescript.js";

/** Like `rojo build`, but with parts at their Positions, as live-sync would have them. */
function buildWithPoses(game: GameOnDisk, projectFile: string, output: string): void {
	rojoBuild(projectFile, output);
	const rules = readSyncRules(readSourceTreeSync(game, projectFile));
	if (hasPose(rules)) runJobSync("syncModel", { built: output, rules });
}

/** Writes the one folder that holds Lading and the game's packages, to insert into ServerScriptService. */
export function buildModel(game: GameSource, output: string): void {
	if (game.kind === "folder") return buildWithPoses(game, writeProject("Lading", ladingModelTree(game)), output);
	const wholePlace = new UserError(
		`${game.file} is a whole place, which a model cannot hold. Build a .rbxl or .rbxlx file.`,
	);
	if (game.kind === "place") throw wholePlace;

	const project = readProject(game.file);
	if (isModel(project.tree)) {
		compileGame(game);
		return buildWithPoses(game, game.file, output);
	}

	const [, tree] =
		childrenOf(project.tree)
			.filter(([name]) => name !== "ReplicatedStorage")
			.flatMap(([, service]) => childrenOf(service))
			.find(([name]) => name === "Lading") ?? [];
	// A roblox-ts game imports by absolute paths, and keeps its libraries in another service.
	if (!tree || findTypeScript(game)) throw wholePlace;
	// With the project's other settings, and beside it, since Rojo takes their patterns from the project's folder.
	const file = path.join(game.folder, `lading-${process.pid}.project.json`);
	writeFileSync(file, JSON.stringify({ ...project, name: "Lading", tree }));
	try {
		buildWithPoses(game, file, output);
	} finally {
		unlinkSync(file);
	}
}
