import { parse } from "jsonc-parser";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { ownPath } from "../support/own-files.js";
import { scratchPath } from "../support/scratch.js";
import type { GameOnDisk, GameSource } from "./game-source.js";
import { readUtf8 } from "./text-files.js";

export const PROJECT_FILE = /\.project\.jsonc?$/i;
export const MAIN_PROJECT_FILE = /^default\.project\.jsonc?$/i;
/** The services whose contents never reach a client. */
export const SERVER_SERVICES = ["ServerScriptService", "ServerStorage"];

/** An instance in a Rojo project. Keys without a `$` are its children. */
export interface ProjectNode {
	readonly $className?: string;
	readonly $path?: string | { readonly optional: string };
	readonly [child: string]: unknown;
}

let written = 0;

export function writeProject(name: string, tree: object): string {
	// Never the same file twice, as one Rojo may still be reading the last.
	const file = scratchPath(`${++written}.project.json`);
	writeFileSync(file, JSON.stringify({ name, tree }));
	return file;
}

function isProjectNode(value: unknown): value is ProjectNode {
	return typeof value === "object" && value !== null;
}

/** As much of a project as can be read. Saying what is wrong with the rest is left to Rojo. */
export function readProject(file: string): { readonly name?: string; readonly tree: ProjectNode } {
	const parsed: unknown = parse(readUtf8(file));
	const project = isProjectNode(parsed) ? parsed : {};
	return { ...project, tree: isProjectNode(project.tree) ? project.tree : {} };
}

export function readProjectTree(file: string): ProjectNode {
	return readProject(file).tree;
}

export function childrenOf(node: ProjectNode): [string, ProjectNode][] {
	return Object.entries(node).filter(
		(entry): entry is [string, ProjectNode] => !entry[0].startsWith("$") && isProjectNode(entry[1]),
	);
}

/** The absolute `$path` of a node of the project in `folder`. */
export function pathOf({ $path }: ProjectNode, folder: string): string | undefined {
	const given = isProjectNode($path) ? $path.optional : $path;
	return typeof given === "string" ? path.resolve(folder, given) : undefined;
}

/** Every file and folder that a node or its descendants are made from. */
export function mappedPaths(node: ProjectNode, folder: string): string[] {
	const own = pathOf(node, folder);
	return [
		...(own === undefined ? [] : [own]),
		...childrenOf(node).flatMap(([, child]) => mappedPaths(child, folder)),
	];
}

/** Whether a project describes a model, and not a whole place. */
export function isModel({ $className, $path }: ProjectNode): boolean {
	if ($className !== undefined) return $className !== "DataModel";
	return typeof $path === "string" && !PROJECT_FILE.test($path);
}

/** What Lading.rbxm holds, with a plain folder's packages and Settings in it. */
export function ladingModelTree({ folder, packages, settings }: Extract<GameSource, { kind: "folder" }>): object {
	return {
		$className: "Folder",
		Bootstrap: { $path: ownPath("studio-model", "Bootstrap.server.luau") },
		Loader: { $path: ownPath("out", "Loader.luau") },
		include: { $path: ownPath("studio-model", "include.project.json") },
		Packages: { $path: packages },
		Settings: { $path: settings ?? ownPath("studio-model", "Settings.luau") },
		lading_packages: { $path: { optional: path.join(folder, "lading_packages") } },
	};
}

/** The Rojo project of a game's place: its own, or one that puts a model or a plain folder on the server. */
export function projectFileOf(game: GameOnDisk): string {
	if (game.kind === "project" && !isModel(readProjectTree(game.file))) return game.file;
	const Lading = game.kind === "project" ? { $path: game.file } : ladingModelTree(game);
	// As in a new game. A place that does not say has Roblox's default, which is to change.
	const Workspace = { $properties: { SignalBehavior: "Deferred" } };
	return writeProject("game", { $className: "DataModel", Workspace, ServerScriptService: { Lading } });
}
