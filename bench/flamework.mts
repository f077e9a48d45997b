import spawn from "cross-spawn";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { buildPlace } from "../cli/project/build-place.js";
import { findGame } from "../cli/project/find-game.js";
import { removeTree } from "../cli/support/file-tree.js";
import { ownPath } from "../cli/support/own-files.js";
import type { Graph } from "./graph.mjs";

const FOLDER = ownPath(".cache/bench/flamework");

const DEPENDENCIES = {
	"@flamework/components": "1.3.2",
	"@flamework/core": "1.3.2",
	"rbxts-transformer-flamework": "1.3.2",
	"roblox-ts": "3.0.0",
	typescript: "5.5.3",
	"@rbxts/compiler-types": "3.0.0-types.0",
	"@rbxts/types": "1.0.954",
};

const TSCONFIG = {
	extends: "../../../tsconfig.roblox.json",
	compilerOptions: {
		typeRoots: ["node_modules/@rbxts", "node_modules/@flamework"],
		rootDir: "src",
		outDir: "out",
		baseUrl: "src",
		experimentalDecorators: true,
		plugins: [{ transform: "rbxts-transformer-flamework" }],
	},
	include: ["src"],
};

const LIBRARIES = {
	$className: "Folder",
	"@rbxts": { $path: "node_modules/@rbxts" },
	"@flamework": { $path: "node_modules/@flamework" },
};
export const PROJECT = {
	name: "flamework",
	globIgnorePaths: ["**/package.json", "**/tsconfig.json"],
	tree: {
		$className: "DataModel",
		ServerScriptService: { TS: { $path: "out" } },
		ReplicatedStorage: { rbxts_include: { $path: "include", node_modules: LIBRARIES } },
	},
};

const BOOTSTRAP = `import { Flamework } from "@flamework/core";
const clock = _G as { begin?: () => void; finish?: () => void };
clock.begin?.();
Flamework.addPaths("src/services");
Flamework.ignite();
clock.finish?.();`;

function serviceOf(needs: readonly number[], index: number): string {
	return `import { Service, OnInit, OnStart } from "@flamework/core";
${needs.map((other) => `import { P${other} } from "./P${other}";`).join("\n")}
@Service()
export class P${index} implements OnInit, OnStart {
	constructor(${needs.map((other) => `_p${other}: P${other}`).join(", ")}) {}
	onInit() {}
	onStart() {}
}`;
}

/** Installs Flamework from npm in `folder`, with `files` for its game. They may replace the project file. */
export function stageFlamework(folder: string, files: Record<string, string>, more: Record<string, string> = {}): void {
	for (const name of ["src", "out", "flamework.build"]) removeTree(path.join(folder, name));
	const all = {
		"package.json": JSON.stringify({
			name: "flamework-bench",
			private: true,
			dependencies: { ...DEPENDENCIES, ...more },
		}),
		"tsconfig.json": JSON.stringify(TSCONFIG),
		"default.project.json": JSON.stringify(PROJECT),
		...files,
	};
	for (const [name, text] of Object.entries(all)) {
		mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
		writeFileSync(path.join(folder, name), text);
	}
	if (spawn.sync("npm", ["install", "--ignore-scripts"], { cwd: folder, stdio: ["ignore", 2, 2] }).status !== 0) {
		throw new Error("Flamework did not install.");
	}
}

/** A place with these sources in src/services, on Flamework from npm and through its real transformer. Built once. */
export function flameworkPlace(title: string, sources: readonly string[]): string {
	const place = path.join(FOLDER, `${title}.rbxl`);
	if (existsSync(place)) return place;
	console.error(`Compiling for Flamework: ${title}...`);
	stageFlamework(FOLDER, {
		"src/main.server.ts": BOOTSTRAP,
		...Object.fromEntries(sources.map((source, index) => [`src/services/P${index}.ts`, source])),
	});
	return buildPlace(findGame(FOLDER), place);
}

export function flameworkServices(graph: Graph): string {
	return flameworkPlace(`${graph.length} services`, graph.map(serviceOf));
}
