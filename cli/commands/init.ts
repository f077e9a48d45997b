import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findGame } from "../project/find-game.js";
import { expectRoom, renderTemplate, writeNewFiles, type Files, type Language } from "../project/scaffold/files.js";
import { installDependencies, prepareNpm } from "../project/scaffold/npm.js";
import { rojoBuild } from "../project/tools/rojo.js";
import { compileGame } from "../project/typescript.js";
import { emptyConfig } from "../sharing/config/empty-config.js";
import { ownPath } from "../support/own-files.js";
import { scratchPath } from "../support/scratch.js";
import { formatTable } from "../support/terminal.js";
import { command } from "./shared/program.js";

interface InitOptions {
	readonly ts?: boolean;
}

const FIRST_PACKAGE = "Hello";
const TOOL_LISTS = ["aftman.toml", "rokit.toml", "foreman.toml"];

/** The template with its first package, less the files that a game can do without where the folder has its own. */
function gameFiles(folder: string, language: Language, packages: string): Files {
	const files = renderTemplate(language, "game", path.basename(folder));
	for (const [file, text] of renderTemplate(language, "package", FIRST_PACKAGE)) {
		files.set(`${packages}/${FIRST_PACKAGE}/${file}`, text);
	}

	const has = (name: string) => existsSync(path.join(folder, name));
	if (has(".gitignore")) files.delete(".gitignore");
	if (!has("lading.json")) files.set("lading.json", emptyConfig(path.basename(folder)));
	if (!TOOL_LISTS.some(has)) files.set("aftman.toml", readFileSync(ownPath("aftman.toml")));
	// Before the slow work, so that a refusal comes at once.
	expectRoom(folder, files.keys());
	return files;
}

/** The game gets a copy of what Lading.rbxm holds, and so needs no npm. */
function initLuau(folder: string): void {
	const files = gameFiles(folder, "luau", "src/Packages");
	const include = scratchPath("include.rbxm");
	rojoBuild(ownPath("studio-model", "include.project.json"), include);
	const copies = {
		"src/Settings.luau": ownPath("studio-model", "Settings.luau"),
		"lading/Bootstrap.server.luau": ownPath("studio-model", "Bootstrap.server.luau"),
		"lading/Loader.luau": ownPath("out", "Loader.luau"),
		"lading/include.rbxm": include,
	};
	for (const [file, source] of Object.entries(copies)) files.set(file, readFileSync(source));
	writeNewFiles(folder, files);
}

function initTypeScript(folder: string): void {
	const files = gameFiles(folder, "typescript", "src/packages");
	// The compiler deletes whatever it finds in its output folder.
	expectRoom(folder, ["out", "include"]);
	const { manifest, vendored } = prepareNpm(folder);
	writeNewFiles(folder, new Map([...files, ...vendored]));
	writeFileSync(path.join(folder, "package.json"), manifest);
	installDependencies(folder);
	// `rojo serve` needs the output to exist.
	compileGame(findGame(folder));
}

function init(given: string, { ts }: InitOptions): void {
	const folder = path.resolve(given);
	if (ts) initTypeScript(folder);
	else initLuau(folder);

	const steps = [
		["lading run", "boot it without Studio"],
		[`lading new Shop${ts ? " --ts" : ""}`, "add a package"],
		["lading check", "find mistakes before you press Play"],
		["lading test", "run the specs"],
		["rojo serve", `sync it to Studio${ts ? ", with `npx rbxtsc -w` beside it" : ""}`],
	];
	console.log(`Made a game in ${folder}, with a package named ${FIRST_PACKAGE}.\n`);
	console.log(formatTable(["Next, in that folder", ""], steps));
}

command("init", "start a game, with a first package", "init my-game --ts")
	.argument("[dir]", "the game's folder, which is made if need be", ".")
	.option("--ts", "in TypeScript, with roblox-ts")
	.action(init);
