import assert from "node:assert/strict";
import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { ownPath } from "../../../cli/support/own-files.js";
import { stageLibraries } from "../../../scripts/targets.mjs";
import { lading } from "../support/cli.mjs";
import { folderWith, writeFiles } from "../support/files.mjs";
import { linkCompiler } from "../support/typescript-game.mjs";

const template = (name: string) => readFileSync(ownPath("templates/typescript/game", name), "utf8");
const { compilerOptions } = JSON.parse(template("tsconfig.json.template"));
const project = JSON.parse(template("default.project.json"));
project.tree.ServerScriptService = { Game: { $path: "build/lobby" }, Common: { $path: "build/common" } };

const cwd = folderWith({
	"package.json": `{ "name": "lobby" }`,
	"default.project.json": JSON.stringify(project),
	"tsconfig.json": JSON.stringify({ extends: "./base.json", include: ["lobby", "common"] }),
	"base.json": JSON.stringify({
		compilerOptions: {
			...compilerOptions,
			rootDir: undefined,
			baseUrl: ".",
			rootDirs: ["lobby", "common"],
			outDir: "build",
		},
	}),
	"lobby/main.server.ts": `import { Create } from "@rbxts/lading";
		import { say } from "common/say";
		say();
		Create({ Packages: script.Parent!.WaitForChild("packages") }).Run();`,
	"lobby/packages/.keep": "",
	"common/say.ts": `import { Level } from "../elsewhere/level";\nexport const say = () => print("level", Level.Now);`,
	"elsewhere/level.d.ts": "export const enum Level { Now = 1 }",
});
stageLibraries(cwd);
linkCompiler(cwd);

test("with rootDirs in a config that is extended, the code that runs is the code on disk", async () => {
	assert.match((await lading(["run"], { cwd })).all, /^\[server\] level 1$/m);
	const compiledAt = () => statSync(path.join(cwd, "build/common/say.luau")).mtimeMs;
	const first = compiledAt();
	await lading(["run"], { cwd });
	assert.equal(compiledAt(), first);

	// No setting of the project names this file. Only an import leads to it.
	writeFiles(cwd, { "elsewhere/level.d.ts": "export const enum Level { Now = 2 }" });
	assert.match((await lading(["run"], { cwd })).all, /^\[server\] level 2$/m);
});

test("`new` writes where it is compiled, and an error gives the line of the source", async () => {
	await lading(["new", "Pets", "--ts"], { cwd });
	assert.ok(existsSync(path.join(cwd, "lobby/packages/Pets/metadata.ts")));
	writeFiles(cwd, { "common/say.ts": `export const say = () => task.spawn(() => error("edited"));` });
	const { stdout } = await lading(["run"], { cwd });
	assert.match(stdout, /^\[server\] common.say\.ts:1: edited$/m);
	assert.match(stdout, /^Pets .* started/m);
});
