import { readFileSync } from "node:fs";
import { ownPath } from "../../../cli/support/own-files.js";
import type { Files } from "../support/files.mjs";

const own = JSON.parse(readFileSync(ownPath("package.json"), "utf8")) as { devDependencies: Record<string, string> };
const TOOLCHAIN = ["@rbxts/compiler-types", "@rbxts/types", "roblox-ts", "typescript"];

const tree = {
	$className: "DataModel",
	ServerScriptService: { $className: "ServerScriptService", TS: { $path: "out/server" } },
	ReplicatedStorage: {
		$className: "ReplicatedStorage",
		rbxts_include: {
			$path: "include",
			node_modules: { $className: "Folder", "@rbxts": { $path: "node_modules/@rbxts" } },
		},
		TS: { $path: "out/shared" },
	},
	StarterPlayer: {
		$className: "StarterPlayer",
		StarterPlayerScripts: { $className: "StarterPlayerScripts", TS: { $path: "out/client" } },
	},
};

// As in the stock project, there is no `skipLibCheck` and no list of `types`.
const compilerOptions = {
	allowSyntheticDefaultImports: true,
	downlevelIteration: true,
	module: "commonjs",
	moduleResolution: "Node",
	noLib: true,
	resolveJsonModule: true,
	experimentalDecorators: true,
	forceConsistentCasingInFileNames: true,
	moduleDetection: "force",
	strict: true,
	target: "ESNext",
	typeRoots: ["node_modules/@rbxts"],
	rootDir: "src",
	outDir: "out",
	baseUrl: "src",
	incremental: true,
	tsBuildInfoFile: "out/tsconfig.tsbuildinfo",
};

/** A project laid out as roblox-ts's `game` template is, that knows nothing of Lading. */
export const STOCK_PROJECT: Files = {
	"package.json": JSON.stringify({
		name: "stock",
		devDependencies: Object.fromEntries(TOOLCHAIN.map((name) => [name, own.devDependencies[name]])),
	}),
	"default.project.json": JSON.stringify({
		name: "stock",
		globIgnorePaths: ["**/package.json", "**/tsconfig.json"],
		tree,
	}),
	"tsconfig.json": JSON.stringify({ compilerOptions }),
	"src/shared/module.ts": "export const sayFrom = (name: string) => `Hi from ${name}`;",
	"src/server/main.server.ts": `import { sayFrom } from "shared/module";\nprint(sayFrom("main.server.ts"));`,
	"src/client/main.client.ts": `import { sayFrom } from "shared/module";\nprint(sayFrom("main.client.ts"));`,
};
