import path from "node:path";
import { LOADER_FOLDER } from "../../project/game-loader.js";
import type { GameOnDisk } from "../../project/game-source.js";
import type { SourceNode, SourceTree } from "../../project/source-tree.js";
import { isForSpecs } from "../../project/spec-files.js";
import { isWithin } from "../../support/find-upwards.js";
import { ownPath } from "../../support/own-files.js";

/** Where npm and `lading install` put other people's code. */
const INSTALLED = ["node_modules", "lading_packages"];
/** What Rojo takes of the command's own files, for a game that has no copy of the loader. */
const LOADER_PARTS = ["out", "include", "studio-model"];

function hasChildren({ children }: SourceNode, ...names: string[]): boolean {
	return names.every((wanted) => children.some(({ name }) => name === wanted));
}

function holdsOtherCode(node: SourceNode): boolean {
	const isOfWally = hasChildren(node, "_Index");
	const isRuntime = hasChildren(node, "RuntimeLib", "Promise");
	return isOfWally || isRuntime || INSTALLED.includes(node.name);
}

/** The scripts that the game's authors wrote, without their specs, Lading, and whatever is installed. */
export function listOwnScripts(game: GameOnDisk, { root }: SourceTree): SourceNode[] {
	const loaderFolders = [path.join(game.folder, LOADER_FOLDER), ...LOADER_PARTS.map((name) => ownPath(name))];
	const isOwnFile = (file: string): boolean => {
		const steps = path.relative(game.folder, file).split(path.sep);
		return !steps.some((step) => INSTALLED.includes(step)) && !loaderFolders.some((one) => isWithin(one, file));
	};
	const listIn = (node: SourceNode): SourceNode[] => {
		if (holdsOtherCode(node) || isForSpecs(node.path)) return [];
		return [
			...(node.script !== undefined && isOwnFile(node.script) ? [node] : []),
			...node.children.flatMap(listIn),
		];
	};
	return root.children.flatMap(listIn);
}
