import { symlinkSync } from "node:fs";
import path from "node:path";
import { renderTemplate } from "../../../cli/scaffold/files.js";
import { gameTemplate } from "../../../cli/scaffold/new-game.js";
import { ownPath } from "../../../cli/support/own-files.js";
import { stageLibraries } from "../../../scripts/targets.mjs";
import { folderWith, writeFiles } from "./files.mjs";

/** What `init --ts` makes, without its slow install. */
export function newTypeScriptGame() {
	const folder = folderWith({ "package.json": "{}", ...Object.fromEntries(gameTemplate("typescript", "my-game")) });
	const hello = renderTemplate("typescript", "package", "Hello");
	writeFiles(path.join(folder, "src/packages/Hello"), Object.fromEntries(hello));
	stageLibraries(folder);
	symlinkSync(ownPath("node_modules/roblox-ts"), path.join(folder, "node_modules/roblox-ts"), "junction");
	return folder;
}
