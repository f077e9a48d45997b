import { existsSync, symlinkSync } from "node:fs";
import path from "node:path";
import { renderTemplate } from "../../../cli/scaffold/files.js";
import { gameTemplate } from "../../../cli/scaffold/new-game.js";
import { ownPath } from "../../../cli/support/own-files.js";
import { stageLibraries } from "../../../scripts/targets.mjs";
import { folderWith, writeFiles } from "./files.mjs";

/** Gives a game the roblox-ts of this checkout. */
export function linkCompiler(folder: string) {
	symlinkSync(ownPath("node_modules/roblox-ts"), path.join(folder, "node_modules/roblox-ts"), "junction");
}

/** What `init --ts` makes, without its slow install. */
export function newTypeScriptGame(folder = folderWith()) {
	const template = [...gameTemplate("typescript", "my-game")].filter(
		([file]) => !existsSync(path.join(folder, file)),
	);
	writeFiles(folder, { "package.json": "{}", ...Object.fromEntries(template) });
	const hello = renderTemplate("typescript", "package", "Hello");
	writeFiles(path.join(folder, "src/packages/Hello"), Object.fromEntries(hello));
	stageLibraries(folder);
	linkCompiler(folder);
	return folder;
}
