import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { findExposedLibraries } from "../../../cli/check/exposed-libraries.js";
import { readSourceTree } from "../../../cli/project/source-tree.js";
import { folderWith } from "../support/files.mjs";

const imports = (...names: string[]) =>
	names.map((name) => `TS.import(script, storage, "rbxts_include", "node_modules", "@rbxts", "${name}")`).join("\n");
const needs = (name: string) => `TS.import(script, TS.getModule(script, "@rbxts", "${name}").out)`;

test("check lists the libraries that reach clients for the server's sake alone", async () => {
	const tree = {
		$className: "DataModel",
		ServerScriptService: { $path: "server" },
		ReplicatedStorage: { $path: "shared" },
	};
	const libraries = {
		"profile-store": needs("lock"),
		"lock.js": "",
		lock: "",
		webhook: needs("signal"),
		indexed: "",
		ui: needs("signal"),
		signal: "",
		both: "",
		t: "",
		unused: "",
		tested: "",
		lading: needs("t"),
		"lading/node_modules/@rbxts/t": "",
	};
	const folder = folderWith({
		"default.project.json": JSON.stringify({ name: "game", tree }),
		...Object.fromEntries(
			Object.entries(libraries).map(([name, code]) => [`shared/node_modules/@rbxts/${name}/init.luau`, code]),
		),
		"server/node_modules/@rbxts/private/init.luau": "",
		"server/main.server.luau": `${imports("lading", "private", "lock.js")} require(storage.node_modules["@rbxts"].indexed.out)`,
		"server/Packages/Shop/server/a.luau": imports("profile-store", "both", "t"),
		"server/Packages/Shop/server/a.spec.luau": imports("tested"),
		"server/Packages/Shop/shared/a.luau": imports("both"),
		"server/Packages/Shopkeeper/shared/a.luau": imports("webhook"),
		"shared/hud.luau": imports("ui"),
	});
	const sources = await readSourceTree({ kind: "project", folder, file: path.join(folder, "default.project.json") });
	const Packages = [
		{ Path: "ServerScriptService.Packages.Shop", SentTo: "everyone" },
		{ Path: "ServerScriptService.Packages.Shopkeeper", SentTo: "nobody" },
	];
	assert.deepEqual(
		findExposedLibraries([{ Packages }] as never, sources),
		["indexed", "lock", "lock.js", "profile-store", "t", "webhook"].map((name) => `@rbxts/${name}`),
	);
});
