import path from "node:path";
import { findGame } from "../cli/project/find-game.js";
import { rojoBuild } from "../cli/project/tools/rojo.js";
import { compileIfStale, findTypeScript, recordingLines } from "../cli/project/typescript.js";
import { copyTree, removeTree } from "../cli/support/file-tree.js";
import { ownPath } from "../cli/support/own-files.js";
import { bundleCommand, bundleTraceViewer } from "./bundle-command.mjs";
import { joinLoader } from "./join-loader.mjs";
import { readCompiledLoader, writeLoaderLines } from "./map-loader.mjs";
import { node, runIfStale } from "./steps.mjs";

export const EXAMPLE = "examples/hat-shop";
/** The arguments with which `lading test` shows a purchase. */
export const PURCHASE_SPEC = [`${EXAMPLE}/src/packages/Shop/shop.play.spec.ts`, "--grep", "sells a hat", "--verbose"];
export const SPECS = "tests/specs";

const RBXTSC = "node_modules/roblox-ts/out/CLI/cli.js";

/** What writes the engine's bundle. */
const ENGINE_SCRIPTS = ["bundle-engine", "list-members", "list-parameters", "roblox-types"].map(
	(name) => `scripts/${name}.mts`,
);

const INCLUDED = {
	"RuntimeLib.lua": "roblox-ts/include/RuntimeLib.lua",
	"Promise.lua": "roblox-ts/include/Promise.lua",
	"services.lua": "@rbxts/services/init.lua",
	"t.lua": "@rbxts/t/lib/ts.lua",
	testez: "@rbxts/testez/src",
	"licenses/roblox-ts.txt": "roblox-ts/LICENSE",
	"licenses/t.txt": "@rbxts/t/LICENSE",
	"licenses/lading.txt": "../LICENSE",
	"testez-license.txt": "@rbxts/testez/LICENSE",
};

function fillInclude(): void {
	for (const [name, source] of Object.entries(INCLUDED)) {
		copyTree(ownPath("node_modules", source), ownPath("include", name), (file) => !file.endsWith(".d.ts"));
	}
}

async function compileLoader(): Promise<void> {
	removeTree(ownPath("out"));
	await node(...recordingLines([RBXTSC, "--type", "package"]));
	const compiled = readCompiledLoader();
	joinLoader(ownPath("out"));
	writeLoaderLines(compiled);
}

/** Compiles a project that runs on Lune, the headless engine with it. */
async function compileForLune(project: string, outDir: string): Promise<void> {
	await node(RBXTSC, "--project", project, "--type", "package");
	const { bundleEngine } = await import("./bundle-engine.mjs");
	bundleEngine(ownPath(outDir, "headless"));
}

/** Everything that npm publishes. It needs neither Rojo nor Lune. */
export async function buildPackage(): Promise<void> {
	// First, since it holds what records the lines of the loader.
	await runIfStale({
		name: "command",
		inputs: ["cli", "scripts/bundle-command.mts"],
		output: "dist/cli",
		run: bundleCommand,
	});
	await Promise.all([
		runIfStale({ name: "runtime", inputs: [], output: "include/RuntimeLib.lua", run: fillInclude }),
		runIfStale({
			name: "trace viewer",
			inputs: ["trace-viewer", "scripts/bundle-command.mts"],
			output: "dist/trace-viewer",
			run: bundleTraceViewer,
		}),
		runIfStale({
			name: "loader",
			inputs: ["src", "tsconfig.json", "scripts/join-loader.mts", "scripts/map-loader.mts", "cli/project/lines"],
			output: "out",
			run: compileLoader,
		}),
		runIfStale({
			name: "engine",
			inputs: ["headless", "headless-jobs", ...ENGINE_SCRIPTS],
			output: "dist/lune",
			run: () => compileForLune("headless-jobs", "dist/lune"),
		}),
	]);
}

/** Compiles a project that imports the engine. `output` gets the engine as `buildPackage` has compiled it. */
export function buildOnEngine(project: string, output: string): Promise<void> {
	const run = async (): Promise<void> => {
		removeTree(ownPath(output));
		await node("--require", "./scripts/skip-engine.cjs", RBXTSC, "--project", project, "--type", "package");
		copyTree(ownPath("dist/lune"), ownPath(output));
	};
	return runIfStale({
		name: `scripts of ${path.basename(project)}`,
		inputs: [project, "dist/lune", "scripts/skip-engine.cjs"],
		output,
		run,
	});
}

export function buildModel(): Promise<void> {
	const run = () => rojoBuild(ownPath("studio-model/model.project.json"), ownPath("Lading.rbxm"));
	return runIfStale({ name: "Studio model", inputs: ["out", "include", "studio-model"], output: "Lading.rbxm", run });
}

/** Gives a roblox-ts game the libraries that `npm install` would, with this checkout as @rbxts/lading. */
export function stageLibraries(folder: string): void {
	const scope = path.join(folder, "node_modules", "@rbxts");
	removeTree(scope);
	copyTree(ownPath("node_modules/@rbxts"), scope);
	stageLading(folder);
}

/** Puts this checkout in a game's node_modules, as @rbxts/lading. */
export function stageLading(folder: string): void {
	for (const name of ["package.json", "default.project.json", "include", "out"]) {
		copyTree(ownPath(name), path.join(folder, "node_modules", "@rbxts", "lading", name));
	}
}

function stageOwnGame(folder: string): Promise<void> {
	const name = `libraries of ${path.basename(folder)}`;
	return runIfStale({
		name,
		inputs: ["out", "default.project.json"],
		output: `${folder}/node_modules/@rbxts`,
		run: () => stageLibraries(ownPath(folder)),
	});
}

/** Compiles one of this project's own roblox-ts games. */
export async function buildGame(folder: string): Promise<void> {
	await stageOwnGame(folder);
	compileIfStale(findTypeScript(findGame(ownPath(folder)))!);
}
