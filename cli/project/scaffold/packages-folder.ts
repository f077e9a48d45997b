import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { UserError } from "../../support/errors.js";
import type { GameSource } from "../find-game.js";
import { childrenOf, isModel, pathOf, readProjectTree, type ProjectNode } from "../project-file.js";
import { findTypeScript, toSourcePath } from "../typescript.js";

const PACKAGES = /^packages$/i;
const SERVER_SERVICES = ["ServerScriptService", "ServerStorage"];
const SEARCH_DEPTH = 2;

function findOnDisk(folder: string, depth = SEARCH_DEPTH): string[] {
	if (depth === 0 || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
	return readdirSync(folder, { withFileTypes: true })
		.filter((entry) => entry.isDirectory() && entry.name !== "node_modules")
		.flatMap(({ name }) => {
			const child = path.join(folder, name);
			return PACKAGES.test(name) ? [child] : findOnDisk(child, depth - 1);
		});
}

/** The folder on disk that holds a game's own packages. */
export function findPackagesFolder(game: GameSource): string {
	if (game.kind === "folder") return game.packages;
	if (game.kind === "place") throw new UserError(`${game.file} is a place. A package needs a folder to go in.`);

	const typescript = findTypeScript(game);
	const search = ([name, node]: [string, ProjectNode]): string[] => {
		const built = pathOf(node, game.folder);
		const source = built !== undefined && typescript ? toSourcePath(typescript, built) : built;
		const own = source === undefined ? [] : PACKAGES.test(name) ? [source] : findOnDisk(source);
		return [...own, ...childrenOf(node).flatMap(search)];
	};
	const tree = readProjectTree(game.file);
	const homes: [string, ProjectNode][] = isModel(tree)
		? [["", tree]]
		: childrenOf(tree).filter(([name]) => SERVER_SERVICES.includes(name));
	// Wally erases its folder on each install.
	const found = homes.flatMap(search).find((folder) => !existsSync(path.join(folder, "_Index")));
	if (found !== undefined) return found;
	throw new UserError(
		`${game.file} puts no Packages folder in ServerScriptService or ServerStorage. Make one, or name the folder with --in.`,
	);
}
