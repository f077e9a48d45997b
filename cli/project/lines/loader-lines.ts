// Lading's loader is compiled, and then each of its folders is joined into one module. The build keeps the way back.
import { existsSync, readFileSync } from "node:fs";
import { ownPath, VERSION } from "../../support/own-files.js";
import { findLoaderVersion } from "../game-loader.js";
import type { GameSource } from "../game-source.js";
import { hashText } from "./line-map.js";

export const LOADER_LINES_FILE = ownPath("dist", "loader-lines.json");

export interface JoinedModule {
	readonly hash: string;
	/** The files that the module was made from, in order, from the root of the project. */
	readonly parts: readonly {
		readonly file: string;
		/** The line of the module at which this part begins. */
		readonly start: number;
		/** For each line from there on, the line of `file`, or 0. */
		readonly lines: readonly number[];
	}[];
}

/** By the module's path from Lading's root, such as `.messages.server`. */
export type LoaderLines = Readonly<Record<string, JoinedModule | undefined>>;

let modules: LoaderLines | undefined;

/**
 * `file:line` in Lading's sources, for a line of one of its modules. `script` is the module's file, if it has one.
 * Gives nothing unless the game runs the very loader that came with this command.
 */
export function locateInLoader(game: GameSource, fullName: string, line: number, script?: string): string | undefined {
	const name = /\.@rbxts\.lading((?:\.\w+)*)$/.exec(fullName)?.[1];
	if (name === undefined || !existsSync(LOADER_LINES_FILE)) return undefined;
	const module = (modules ??= JSON.parse(readFileSync(LOADER_LINES_FILE, "utf8")) as LoaderLines)[name];
	const isSameLoader =
		script === undefined
			? game.kind === "folder" || (game.kind === "project" && findLoaderVersion(game.folder) === VERSION)
			: existsSync(script) && hashText(readFileSync(script, "utf8")) === module?.hash;
	const part = isSameLoader ? module?.parts.findLast(({ start }) => start <= line) : undefined;
	const written = part?.lines[line - part.start];
	return written ? `@rbxts/lading/${part.file}:${written}` : undefined;
}
