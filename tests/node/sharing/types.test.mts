// The parts of typed packages that need no compiler run. whole-feature.test.mts has the whole.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import ts from "typescript";
import { update } from "../../../cli/commands/update.js";
import { findImportTypes, renderImportTypes } from "../../../cli/sharing/types/import-types.js";
import { detachDeclaration } from "../../../cli/sharing/types/detach-declaration.js";
import type { Files } from "../support/files.mjs";
import { Game } from "./support/game.mjs";
import { mockRegistry } from "./support/mock-registry.mjs";

const emptyFiles = (...names: string[]) => new Map(names.map((name) => [name, Buffer.alloc(0)]));

describe("a published declaration", () => {
	const detach = (text: string) => detachDeclaration(ts, text, (specifier) => `new/${specifier}`);

	it("has every kind of import redirected, and no other text", () => {
		const { text } = detach(`import { A } from "a"; import B = require("b"); export * from 'c';
			export const d: import("d").D<"e">;`)!;
		assert.deepEqual(text.match(/"[^"]*"/g), ['"new/a"', '"new/b"', '"new/c"', '"new/d"', '"e"']);
	});

	it("loses whatever would change the rest of a game", () => {
		const { text } = detach(`/// <reference path="globals.d.ts" />
			declare global { interface Player { Rank: number } }
			declare module "@rbxts/lading" { interface Root { Rank: number } }
			export as namespace Ranks;
			export namespace Kept {}`)!;
		assert.equal(text.replace(/\s+/g, " "), "// @ts-nocheck export namespace Kept {}");
	});

	it("is left out if it is no module", () => {
		assert.equal(detach("interface Player { Rank: number }"), undefined);
	});
});

describe("what Import is typed as", () => {
	const [server, client] = ["Server/Initializer.d.ts", "client/initializer/index.d.ts"];
	const files = emptyFiles(server, client, "shared/api.d.ts", "Server/api.d.ts", "client/api.d.ts");
	const CASES = [
		[undefined, { server, client }],
		["Shared/Api", { server: "shared/api.d.ts", client: "shared/api.d.ts" }],
		["server/api", { server: "Server/api.d.ts", client }],
		["client/api", { server, client: "client/api.d.ts" }],
		["shared/inLuau", undefined],
	] as const;
	for (const [libModule, expected] of CASES) {
		it(`follows the loader when LibModule is ${libModule}`, () => {
			assert.deepEqual(findImportTypes(files, libModule), expected);
		});
	}

	it("keeps a publisher's text as text, and names only files that the package has", () => {
		const odd = "a'); } \u2028 `${b}` \".d.ts";
		const text = renderImportTypes([
			{ key: 'Odd": 1', folder: "./Odd", types: { server: odd, client: "../../x.d.ts" }, files: emptyFiles(odd) },
		]);
		const { statements } = ts.createSourceFile("imports.d.ts", text, ts.ScriptTarget.Latest);
		const { members } = statements.find(ts.isInterfaceDeclaration)!;
		const [{ name, type }] = members as ts.NodeArray<ts.PropertySignature>;
		const { literal } = (type as ts.ImportTypeNode).argument as ts.LiteralTypeNode;
		assert.equal(members.length, 1);
		assert.equal((name as ts.StringLiteral).text, 'Odd": 1');
		assert.equal((literal as ts.StringLiteral).text, `./Odd/${odd.replace(".d.ts", "")}`);
	});
});

it("an update brings the types of the new version, under each key that has it", async (t) => {
	const registry = await mockRegistry(t);
	const typedBy = (file: string) => ({ files: { [file]: "export {};" }, types: { server: file, client: file } });
	registry.add("Ui", "1.0.0", typedBy("Old.d.ts"));
	const game = Game.using(registry, { Ui: {}, OldUi: { name: "Ui", maxVersion: "1.0.0" } });
	await game.install();
	registry.add("Ui", "2.0.0", typedBy("New.d.ts"));
	game.dependOn({ Ui: { minVersion: "2.0.0" }, OldUi: { name: "Ui", maxVersion: "1.0.0" } });
	await game.call(() => update([], {}));
	assert.deepEqual(game.read("lading_packages/imports.d.ts").match(/"\w+": .*/g), [
		'"OldUi": typeof import("./_Installed/Ui@1.0.0/Old");',
		'"Ui": typeof import("./_Installed/Ui/New");',
	]);
});

it("a package is installed without its types if they are in a form that is not known", async (t) => {
	const registry = await mockRegistry(t);
	registry.add("Ui", "1.0.0", { types: ["later"] as never });
	assert.match(await Game.using(registry, { Ui: {} }).install(), /Installed 1 package/);
});

describe("install, in a game with a tsconfig.json", () => {
	const INCLUDE = ["src", "lading_packages/*.d.ts"];
	const pathsTo = (start: string) => ({ "lading_packages/*": [`${start}/lading_packages/_Installed/*`] });
	const project = (built: string) =>
		JSON.stringify({ tree: { $className: "Folder", Game: { $path: built }, lading_packages: {} } });
	const CASES: [string, object, object, Files?][] = [
		[
			"extends include, and counts paths from baseUrl",
			{ compilerOptions: { baseUrl: "src" }, include: ["src"] },
			{ compilerOptions: { baseUrl: "src", paths: pathsTo("..") }, include: INCLUDE },
		],
		["adds no include where the whole folder is read", {}, { compilerOptions: { paths: pathsTo(".") } }],
		[
			"adds an include beside files, and keeps other paths",
			{ compilerOptions: { paths: { a: ["./b"] } }, files: [] },
			{ compilerOptions: { paths: { a: ["./b"], ...pathsTo(".") } }, files: [], include: INCLUDE.slice(1) },
		],
		[
			"follows an inherited baseUrl",
			{ extends: "./config/base" },
			{ extends: "./config/base", compilerOptions: { paths: pathsTo("../..") } },
			{ "config/base.json": '{ "compilerOptions": { "baseUrl": "../src/game" } }' },
		],
		["leaves that of a Luau game alone", {}, {}, { "default.project.json": project("src") }],
	];
	const gameWith = async (context: Parameters<typeof mockRegistry>[0], tsconfig: object, files?: Files) => {
		const registry = await mockRegistry(context);
		registry.add("Ui", "1.0.0", { files: { "Api.d.ts": "export {};" } });
		const own = { "tsconfig.json": JSON.stringify(tsconfig), "default.project.json": project("out"), ...files };
		return Game.using(registry, { Ui: {} }, own);
	};

	for (const [title, before, after, files] of CASES) {
		it(title, async (t) => {
			const game = await gameWith(t, before, files);
			await game.install();
			assert.deepEqual(JSON.parse(game.read("tsconfig.json")), after);
			assert.equal(await game.install(), "Up to date: 1 package.");
		});
	}

	it("says what to add to an inherited list, which a list of its own would hide", async (t) => {
		const base = { compilerOptions: { paths: {} }, include: ["../src"] };
		const game = await gameWith(t, { extends: "./config/base" }, { "config/base.json": JSON.stringify(base) });
		const output = await game.install();
		assert.match(output, /"\.\.\/lading_packages\/\*\.d\.ts" to "include" in .*base\.json/);
		assert.match(output, /\["\.\.\/lading_packages\/_Installed\/\*"\] to "paths" in .*base\.json/);
		assert.deepEqual(JSON.parse(game.read("tsconfig.json")), { extends: "./config/base" });
	});
});
