import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import type { GameOnDisk } from "../project/game-source.js";
import {
	childrenOf,
	isModel,
	pathOf,
	readProjectTree,
	SERVER_SERVICES,
	type ProjectNode,
} from "../project/project-file.js";
import { findTypeScript, toSourcePath } from "../project/typescript.js";
import { UserError } from "../support/errors.js";

const PACKAGES = /^packages$/i;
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

/** The folders on disk that hold a game's own packages. */
export function findPackagesFolders(game: GameOnDisk): string[] {
	if (game.kind === "folder") return [game.packages];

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
	const isWallys = (folder: string) =>
		existsSync(path.join(folder, "_Index")) || existsSync(path.join(folder, "..", "wally.toml"));
	return homes.flatMap(search).filter((folder) => !isWallys(folder));
}

/** The one that a new package goes in. */
export function findPackagesFolder(game: GameOnDisk): string {
	const [found] = findPackagesFolders(game) as (string | undefined)[];
	if (found !== undefined) return found;
	throw new UserError(
		`The project in ${game.folder} puts no Packages folder in ServerScriptService or ServerStorage.\n` +
			"`lading init` adds one, with Lading itself. If the game has Lading, name the folder with --in.",
	);
}
