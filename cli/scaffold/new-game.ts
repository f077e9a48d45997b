import { parse } from "jsonc-parser";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Language } from "../../headless-jobs/protocol.js";
import { LOADER_FOLDER } from "../project/game-loader.js";
import type { ProjectNode } from "../project/project-file.js";
import { TOOL_LISTS } from "../project/tools/rojo-pin.js";
import { emptyConfig } from "../sharing/config/empty-config.js";
import { ownPath } from "../support/own-files.js";
import { adding, keptInGit, type Change } from "./changes.js";
import { expectRoom, renderTemplate, type Files } from "./files.js";
import { loaderCopy } from "./loader-copy.js";
import { planDependencies } from "./npm.js";
import { withWallyFolders } from "./wally.js";

export const FIRST_PACKAGE = "Hello";
export const PROJECT = "default.project.json";
export const BOOTSTRAP = `${LOADER_FOLDER}/Bootstrap.server.luau`;
const PACKAGES: Readonly<Record<Language, string>> = { luau: "src/Packages", typescript: "src/packages" };

/** What every game of this version starts from, less its packages and the loader. */
export function gameTemplate(language: Language, folder: string): Files {
	const files = renderTemplate(language, "game", path.basename(folder));
	if (language === "luau") {
		files.set("src/Settings.luau", readFileSync(ownPath("studio-model", "Settings.luau")));
		files.set(BOOTSTRAP, readFileSync(ownPath("studio-model", "Bootstrap.server.luau")));
	}
	return files.set("lading.json", emptyConfig(path.basename(folder)));
}

/** The instances of a template's Rojo project, with `home` in place of its src folder. */
export function templateTree(template: Files, home = "src"): ProjectNode {
	const project = template.get(PROJECT)!.toString().replaceAll('"src/', `"${home}/`);
	return (parse(project) as { tree: ProjectNode }).tree;
}

/** Whether a file of the template sets up git or an editor. A folder that has its own keeps it. */
export function isToolSetting(file: string): boolean {
	return file.startsWith(".");
}

export function planNewGame(folder: string, language: Language): Change[] {
	const has = (file: string) => existsSync(path.join(folder, file));
	const files = gameTemplate(language, folder);
	for (const file of files.keys()) {
		if (has(file) && (isToolSetting(file) || file === "lading.json")) files.delete(file);
	}
	files.set(PROJECT, withWallyFolders(folder, files.get(PROJECT)!.toString()));
	if (!TOOL_LISTS.some(has)) files.set("aftman.toml", readFileSync(ownPath("aftman.toml")));
	for (const [file, text] of renderTemplate(language, "package", FIRST_PACKAGE)) {
		files.set(`${PACKAGES[language]}/${FIRST_PACKAGE}/${file}`, text);
	}
	// Before the slow work, so that a refusal comes at once. The compiler deletes whatever it finds in its folders.
	expectRoom(folder, [...files.keys(), ...(language === "typescript" ? ["out", "include"] : [])]);
	const lading = language === "luau" ? adding(loaderCopy()) : planDependencies(folder);
	return keptInGit(folder, [...adding(files), ...lading]);
}
