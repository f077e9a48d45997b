import assert from "node:assert/strict";
import { linkSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage, writeFiles } from "../support/files.mjs";

const SHOP = luauPackage("Shop", { client: `return { Init = function() print("open") end }` });

/** A place with nothing but this model in ServerScriptService. */
function placeWith(model: string) {
	const tree = { $className: "DataModel", ServerScriptService: { Inserted: { $path: model } } };
	return folderWith({ "default.project.json": JSON.stringify({ name: "place", tree }) });
}

test("a plain folder builds to a place and to a model, and both boot", async () => {
	const cwd = folderWith(SHOP);
	for (const file of ["new/game.rbxlx", "game.RBXM"]) {
		assert.equal((await lading(["build", "-o", file], { cwd })).status, 0);
	}
	assert.match(readFileSync(path.join(cwd, "new/game.rbxlx"), "utf8"), /^<roblox /);
	assert.match((await lading(["run", "new/game.rbxlx"], { cwd })).stdout, /^\[Player1\] open$/m);
	const model = path.join(writeFiles(cwd, { "copy.rbxm": readFileSync(path.join(cwd, "game.RBXM")) }), "copy.rbxm");
	assert.match((await lading(["run", placeWith(model)])).stdout, /^\[Player1\] open$/m);
});

test("a game from init builds to a model, and a model project builds to a place", async () => {
	const cwd = folderWith({ "model.project.json": JSON.stringify({ name: "Lading", tree: { $path: "game.rbxmx" } }) });
	await lading(["init"], { cwd });
	await lading(["build", "-o", "game.rbxmx"], { cwd });
	await lading(["build", "model.project.json", "-o", "game.rbxl"], { cwd });
	assert.match((await lading(["run", "game.rbxl"], { cwd })).stdout, /^\[Player1\] Hello, Player1!$/m);
});

test("a model is built by all the settings of its project", async () => {
	const cwd = folderWith();
	await lading(["init"], { cwd });
	const project = JSON.parse(readFileSync(path.join(cwd, "default.project.json"), "utf8"));
	writeFiles(cwd, {
		"default.project.json": JSON.stringify({
			...project,
			globIgnorePaths: ["src/**/secret.luau"],
			syncRules: [{ pattern: "*.note", use: "text" }],
			emitLegacyScripts: false,
		}),
		"src/Packages/Hello/secret.luau": "return 'hunter2'",
		"src/Packages/Hello/Read.note": "by a rule",
		"src/Packages/Hello/Pad.model.json": JSON.stringify({
			className: "Part",
			properties: { Position: [71, 72, 73] },
		}),
		"src/Packages/Hello/Server/Loop.client.luau": "",
	});
	const before = readdirSync(cwd);
	assert.match((await lading(["build", "-o", "x.rbxmx"], { cwd })).stdout, /Insert it into ServerScriptService/);
	const model = readFileSync(path.join(cwd, "x.rbxmx"), "utf8");
	assert.deepEqual(
		["hunter2", "by a rule", `class="LocalScript"`].map((text) => model.includes(text)),
		[false, true, false],
	);
	assert.match(model, /<X>71<\/X>\s*<Y>72<\/Y>\s*<Z>73<\/Z>/, "a part is at its Position");
	assert.deepEqual(readdirSync(cwd), [...before, "x.rbxmx"]);
});

test("without Lading, a model of packages is fine, and a place is not", async () => {
	const cwd = folderWith({
		...SHOP,
		"default.project.json": `{ "name": "Packages", "tree": { "$path": "Packages" } }`,
	});
	const [model, place] = await Promise.all(
		["x.rbxm", "x.rbxl"].map((file) => lading(["build", "-o", file], { cwd })),
	);
	assert.deepEqual([model.status, place.status], [0, 1]);
	assert.match(place.all, /does not include Lading/);
	assert.doesNotMatch(place.all, /press Play/);
});

test("--tests makes a place that runs the specs on both sides when it is played", async () => {
	const spec = (side: string) => `return function() it("runs", function() print("${side} spec") end) end`;
	const cwd = folderWith({
		...SHOP,
		"Packages/Shop/A.spec.luau": spec("server"),
		"Packages/Shop/Client/B.spec.luau": 'return require(script.Parent.Parent["Helpers.spec"].Body)',
		"Packages/Shop/Helpers.spec/Body.luau": spec("client"),
	});
	await lading(["build", "--tests", "-o", "specs.rbxl"], { cwd });
	const { stdout } = await lading(["run", "specs.rbxl", "--studio", "--seconds", "3"], { cwd });
	assert.match(stdout, /^\[server\] server spec$[^]*^\[Player1\] client spec$/m);
	assert.equal(stdout.match(/1 passed, 0 failed/g)?.length, 2);
	assert.doesNotMatch(stdout, /open/);
});

test("a build that is refused leaves the file as it was", async () => {
	const cwd = folderWith({ ...SHOP, "Packages/Shop/Broken.json": "{", "game.rbxl": "mine" });
	assert.match((await lading(["build", "-o", "game.rbxl"], { cwd })).stderr, /Broken\.json/);
	// A second name for one file, as another letter case is on Windows.
	linkSync(path.join(cwd, "game.rbxl"), path.join(cwd, "same.rbxl"));
	assert.match(
		(await lading(["build", "game.rbxl", "--tests", "-o", "same.rbxl"], { cwd })).stderr,
		/is the place to build from/,
	);
	assert.equal(readFileSync(path.join(cwd, "game.rbxl"), "utf8"), "mine");
});
