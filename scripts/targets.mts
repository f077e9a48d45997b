import { cpSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findGame } from "../cli/project/find-game.js";
import { rojoBuild } from "../cli/project/tools/rojo.js";
import { compileIfStale, findTypeScript } from "../cli/project/typescript.js";
import { ownPath } from "../cli/support/own-files.js";
import { node, runIfStale } from "./steps.mjs";

export const EXAMPLE = "examples/hat-shop";
export const SPECS = "tests/specs";

const RBXTSC = "node_modules/roblox-ts/out/CLI/cli.js";

const INCLUDED = {
	"RuntimeLib.lua": "roblox-ts/include/RuntimeLib.lua",
	"Promise.lua": "roblox-ts/include/Promise.lua",
	"services.lua": "@rbxts/services/init.lua",
	"t.lua": "@rbxts/t/lib/ts.lua",
	"trove.lua": "@rbxts/trove/out/init.lua",
	testez: "@rbxts/testez/src",
	"licenses/roblox-ts.txt": "roblox-ts/LICENSE",
	"licenses/t.txt": "@rbxts/t/LICENSE",
	"licenses/trove.txt": "@rbxts/trove/LICENSE.md",
	"licenses/lading.txt": "../LICENSE",
	"testez-license.txt": "@rbxts/testez/LICENSE",
};

function fillInclude(): void {
	for (const [name, source] of Object.entries(INCLUDED)) {
		cpSync(ownPath("node_modules", source), ownPath("include", name), {
			recursive: true,
			filter: (file) => !file.endsWith(".d.ts"),
		});
	}
}

/** Compiles a project that runs on Lune, the headless engine with it. */
export async function compileForLune(project: string, outDir: string): Promise<void> {
	await node(RBXTSC, "--project", project, "--type", "package");
	const { bundleEngine } = await import("./bundle-engine.mjs");
	bundleEngine(ownPath(outDir, "headless"));
}

async function compileCommand(): Promise<void> {
	rmSync(ownPath("dist/cli"), { recursive: true, force: true });
	await node("node_modules/typescript/bin/tsc", "--project", "cli");
	cpSync(ownPath("cli/package.json"), ownPath("dist/cli/package.json"));
}

/** Everything that npm publishes. It needs neither Rojo nor Lune. */
export async function buildPackage(): Promise<void> {
	await Promise.all([
		runIfStale({ name: "runtime", inputs: [], output: "include/RuntimeLib.lua", run: fillInclude }),
		runIfStale({
			name: "loader",
			inputs: ["src", "tsconfig.json", "tsconfig.roblox.json"],
			output: "out",
			run: () => node(RBXTSC, "--type", "package"),
		}),
		runIfStale({
			name: "engine",
			inputs: ["headless", "headless-jobs"],
			output: "dist/lune",
			run: () => compileForLune("headless-jobs", "dist/lune"),
		}),
		runIfStale({ name: "command", inputs: ["cli"], output: "dist/cli", run: compileCommand }),
	]);
}

export function buildModel(): Promise<void> {
	const run = () => rojoBuild(ownPath("studio-model/model.project.json"), ownPath("Lading.rbxm"));
	return runIfStale({ name: "Studio model", inputs: ["out", "include", "studio-model"], output: "Lading.rbxm", run });
}

/** Gives a roblox-ts game the libraries that `npm install` would, with this checkout as @rbxts/lading. */
export function stageLibraries(folder: string): void {
	const scope = path.join(folder, "node_modules", "@rbxts");
	rmSync(scope, { recursive: true, force: true });
	cpSync(ownPath("node_modules/@rbxts"), scope, { recursive: true });
	for (const name of ["package.json", "default.project.json", "out"]) {
		cpSync(ownPath(name), path.join(scope, "lading", name), { recursive: true });
	}
}

export function stageOwnGame(folder: string): Promise<void> {
	const name = `libraries of ${path.basename(folder)}`;
	return runIfStale({
		name,
		inputs: ["out"],
		output: `${folder}/node_modules/@rbxts`,
		run: () => stageLibraries(ownPath(folder)),
	});
}

/** Compiles one of this project's own roblox-ts games. */
export async function buildGame(folder: string): Promise<void> {
	await stageOwnGame(folder);
	compileIfStale(findTypeScript(findGame(ownPath(folder)))!);
}
