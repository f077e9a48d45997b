import { UserError } from "../support/errors.js";
import type { GameSource } from "./find-game.js";
import {
	childrenOf,
	ladingModelTree,
	isModel,
	pathOf,
	readProjectTree,
	writeProject,
	type ProjectNode,
} from "./project-file.js";
import { rojoBuild } from "./tools/rojo.js";
import { compileGame, findTypeScript } from "./typescript.js";

/** A node that can stand in a project file elsewhere. */
function withAbsolutePaths(node: ProjectNode, folder: string): ProjectNode {
	const absolute = pathOf(node, folder);
	const $path = typeof node.$path === "object" && absolute !== undefined ? { optional: absolute } : absolute;
	const children = childrenOf(node).map(([name, child]) => [name, withAbsolutePaths(child, folder)] as const);
	return { ...node, ...Object.fromEntries(children), $path };
}

function findModelProject(game: GameSource): string {
	if (game.kind === "folder") return writeProject("Lading", ladingModelTree(game));
	if (game.kind === "project") {
		const tree = readProjectTree(game.file);
		if (isModel(tree)) return game.file;
		// A roblox-ts game imports by absolute paths, and keeps its libraries in another service.
		const lading = findTypeScript(game)
			? undefined
			: childrenOf(tree)
					.flatMap(([, service]) => childrenOf(service))
					.find(([name]) => name === "Lading");
		if (lading) return writeProject("Lading", withAbsolutePaths(lading[1], game.folder));
	}
	throw new UserError(`${game.file} is a whole place, which a model cannot hold. Build a .rbxl or .rbxlx file.`);
}

/** Writes the one folder that holds Lading and the game's packages, to insert into ServerScriptService. */
export function buildModel(game: GameSource, output: string): void {
	const project = findModelProject(game);
	compileGame(game);
	rojoBuild(project, output);
}
