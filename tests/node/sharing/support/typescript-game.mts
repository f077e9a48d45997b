import { readFileSync } from "node:fs";
import { ownPath } from "../../../../cli/support/own-files.js";
import type { Files } from "../../support/files.mjs";

/** A roblox-ts game in `folder`. Its package `board` uses libraries, and imports the package `Ui` beside it. */
export function typeScriptGame(folder: string, registryOfUi: string): Files {
	const { compilerOptions } = JSON.parse(readFileSync(ownPath("tsconfig.roblox.json"), "utf8"));
	const own = { rootDir: "src", outDir: "out", baseUrl: "src", typeRoots: ["node_modules/@rbxts"] };
	const incremental = { incremental: true, tsBuildInfoFile: "out/tsconfig.tsbuildinfo" };
	const files = {
		"package.json": "{}",
		"node_modules/roblox-ts/out/CLI/cli.js": `require(${JSON.stringify(ownPath("node_modules/roblox-ts/out/CLI/cli.js"))});`,
		"node_modules/typescript/index.js": `module.exports = require(${JSON.stringify(ownPath("node_modules/typescript"))});`,
		"tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, ...own, ...incremental } }),
		"default.project.json": JSON.stringify({
			name: "game",
			tree: { $className: "DataModel", ServerScriptService: { $path: "out" } },
		}),
		"src/unrelated.ts": "export const broken: number = 'not a number';",
		"src/packages/Ui/Api.ts": 'export const Title = "the author\'s own Ui";',
		"src/packages/board/metadata.ts": `
			import { Schema, type Metadata } from "@rbxts/lading";
			export = {
				Name: "Score Board", Version: "1.0.0", Description: "", Author: "", Package: script.Parent!,
				Dependencies: [{ Name: "Ui", MinVersion: "2.0.0", Registry: "${registryOfUi}" }], LibModule: "shared/api",
				Config: { Goals: { Type: Schema.integer(0, 9), Default: 1 } },
			} satisfies Metadata;`,
		"src/packages/board/shared/api.ts": `
			import { t } from "@rbxts/t";
			export const total = (goals: unknown) => (t.number(goals) ? goals * 10 : 0);`,
		"src/packages/board/shared/direct.ts": `
			import { t } from "@rbxts/t";
			export const isNumber = (value: unknown) => t.number(value);`,
		"src/packages/board/server/initializer.ts": `
			import { total } from "packages/board/shared/api";
			import { Title } from "../../Ui/Api";
			export async function Init() { print("scores", await Promise.resolve(total(1)), "on", Title); }`,
		"src/packages/board/server/initializer.spec.ts": "export = notDeclared;",
		"src/packages/board/client/initializer.ts": `
			import { Players } from "@rbxts/services";
			import { total } from "../shared/api";
			import { Service } from "@rbxts/lading";
			export = Service({ Init() { print("scores", total(1), "for", Players.LocalPlayer.Name); } });`,
	};
	return Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));
}
