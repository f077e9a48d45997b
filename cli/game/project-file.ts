import { writeFileSync } from "node:fs";
import path from "node:path";
import { ownPath } from "../own-files.js";
import { scratchPath } from "../scratch.js";
import type { GameSource } from "./find-game.js";

export function writeProject(name: string, tree: object): string {
	const file = scratchPath(`${name}.project.json`);
	writeFileSync(file, JSON.stringify({ name, tree }));
	return file;
}

/** The drop-in, with a plain folder's packages and Settings in it. */
export function dropInTree({ folder, packages, settings }: Extract<GameSource, { kind: "folder" }>): object {
	return {
		$className: "Folder",
		Bootstrap: { $path: ownPath("drop-in", "Bootstrap.server.luau") },
		Loader: { $path: ownPath("out", "Loader.luau") },
		include: { $path: ownPath("drop-in", "include.project.json") },
		Packages: { $path: packages },
		Settings: { $path: settings ?? ownPath("drop-in", "Settings.luau") },
		lading_packages: { $path: { optional: path.join(folder, "lading_packages") } },
	};
}

/** The Rojo project of a game: its own, or one made for a plain folder. */
export function projectFileOf(game: Exclude<GameSource, { kind: "place" }>): string {
	if (game.kind === "project") return game.file;
	return writeProject("game", { $className: "DataModel", ServerScriptService: { Lading: dropInTree(game) } });
}
