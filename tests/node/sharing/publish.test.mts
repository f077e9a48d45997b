import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { describe, it } from "node:test";
import { publish } from "../../../cli/commands/publish.js";
import { checkImports, findLoaderMinimums, makePortable } from "../../../cli/sharing/publish/make-portable.js";
import { findPackageSource } from "../../../cli/sharing/publish/package-source.js";
import { succeed } from "../support/cli.mjs";
import { folderWith, luauPackage, writeFiles, type Files, type PackageSketch } from "../support/files.mjs";
import { Game } from "./support/game.mjs";
import { mockRegistry } from "./support/mock-registry.mjs";

const shop = (sketch: PackageSketch = {}, name = "Shop") => luauPackage(name, { at: "shop", ...sketch });

const wholeGame = {
	...luauPackage("Hats", { at: "shop/Packages/Hats" }),
	"shop/default.project.json": JSON.stringify({
		tree: {
			$className: "DataModel",
			ServerScriptService: { Lading: { $path: "lading", Packages: { $path: "Packages" } } },
		},
	}),
	"shop/lading/Bootstrap.server.luau": `
		local Lading = require(game.ServerScriptService.Lading.Loader)
		Lading.Create({ Packages = script.Parent.Packages })`,
};

describe("publish", () => {
	it("as a dry run lists the files, warns of Server code and sends nothing", async (t) => {
		const registry = await mockRegistry(t);
		const game = Game.using(
			registry,
			{},
			{
				...shop(
					{
						server: "error('never run')",
						client: "return {}",
						needs: '"Absent"',
						fields: 'Config = { Key = { Type = "string" } }',
					},
					"Hat Shop",
				),
				"shop/.npmrc": "",
				"shop/.git/config": "",
				"shop/node_modules/a/init.luau": "",
				"shop/Server/Initializer.spec.luau": "",
				"shop/Server/Helpers.spec/Fakes.luau": "",
				"shop/Buying.play.spec.luau": 'require("./Server/Helpers.spec/Fakes")',
			},
		);
		const output = await game.call(() => publish("shop", { dryRun: true }));
		assert.deepEqual(output.match(/^\S+(?= +\d+$)/gm), [
			"Client/Initializer.luau",
			"Metadata.luau",
			"Server/Initializer.luau",
			"package.json",
		]);
		assert.match(output, /Warning: Server code is among them \(1 file\)/);
		assert.match(output, /Would publish Hat Shop 1\.0\.0 as hat-shop to http/);
		assert.deepEqual(registry.requests, []);
	});

	it("with --play-specs takes the helpers only for a play spec that uses them, and then needs a loader that withholds them", () => {
		const filesWith = (spec: string) => {
			const folder = folderWith({ "A.play.spec.luau": spec, "B.spec.luau": "", "Helpers.spec/Fakes.luau": "" });
			return findPackageSource(folder, { playSpecs: true }).files;
		};
		const [without, using] = [filesWith("Lading.Schema"), filesWith('require("./Helpers.spec/Fakes")')];
		assert.deepEqual([...without.keys()], ["A.play.spec.luau"]);
		assert.deepEqual(findLoaderMinimums(without), []);
		assert.deepEqual([...using.keys()], ["A.play.spec.luau", "Helpers.spec/Fakes.luau"]);
		assert.deepEqual(findLoaderMinimums(using), ["0.3.0"]);
	});

	const FAULTS: [string, Files, RegExp][] = [
		["no Metadata", { "shop/a.luau": "" }, /shop has no Metadata/],
		["a whole game", wholeGame, /shop has no Metadata/],
		["bad Metadata", shop({ version: "soon" }), /The loader does not accept[^]*Version/],
		["a side without an Initializer", { ...shop(), "shop/Server/a.luau": "" }, /missing-initializer/],
		["a later LoaderVersion", shop({ fields: "LoaderVersion = 9" }), /written for Lading 9\.0\.0/],
		["a name that no registry takes", shop({}, "Hats & Co"), /"Hats & Co" cannot be a name in a registry/],
		[
			"a project that reaches outside",
			{ ...shop(), "shop/a.project.json": '{"tree":{"$path":".."}}' },
			/reaches outside/,
		],
		[
			"a game's compiled output",
			{ ...shop(), "shop/a.luau": 'local TS = require(game:WaitForChild("RuntimeLib"))' },
			/compiled for one game/,
		],
		[
			"a game's code that uses a spec's helper",
			shop({ server: 'return require(script.Parent["Helpers.spec"].Fakes)' }),
			/Server\/Initializer uses a file in Helpers\.spec/,
		],
		["TypeScript outside a project", { "shop/metadata.ts": "" }, /no tsconfig\.json/],
	];
	for (const [title, files, expected] of FAULTS) {
		it(`refuses ${title}`, async () => {
			const { exitCode } = await new Game({}, files).refuses(expected, () => publish("shop", { dryRun: true }));
			assert.equal(exitCode, 1);
		});
	}

	it("refuses a link", async () => {
		const game = new Game({}, shop());
		symlinkSync(folderWith(), game.at("shop/Linked"), "junction");
		await game.refuses(/"Linked" is a link/, () => publish("shop", { dryRun: true }));
	});

	it("has no registry of its own to fall back on", async () => {
		const { exitCode } = await new Game({}, shop()).refuses(/Name one with --registry/, () => publish("shop", {}));
		assert.equal(exitCode, 2);
	});

	it("says how to sign in, and follows no redirect", async (t) => {
		const [registry, elsewhere] = [await mockRegistry(t), await mockRegistry(t)];
		const game = Game.using(registry, {}, shop());
		registry.intercept = (_, response) => response.writeHead(401).end();
		await game.refuses(/answered 401[^]*npm login --registry/, () => publish("shop", {}));
		registry.intercept = (_, response) => response.writeHead(307, { location: elsewhere.url }).end();
		await game.refuses(/unlisted-host/, () => publish("shop", {}));
		assert.deepEqual(elsewhere.requests, []);
	});
});

describe("compiled TypeScript", () => {
	const uses = (...names: string[]) => names.map((name) => `TS.getModule(script, "@rbxts", "${name}")`).join("\n");
	const fileSet = (files: Record<string, string>) =>
		new Map(Object.entries(files).map(([file, text]) => [file, Buffer.from(text)]));

	it("takes along the libraries of its libraries, each in the version that it had", () => {
		const folder = folderWith({
			"node_modules/@rbxts/a/init.lua": `local TS = _G[script]\n${uses("b", "c")}`,
			"node_modules/@rbxts/a/LICENSE": "",
			"node_modules/@rbxts/a/index.d.ts": "",
			"node_modules/@rbxts/a/node_modules/@rbxts/b/init.lua": "return 1",
			"node_modules/@rbxts/b/init.lua": "return 2",
			"node_modules/@rbxts/c/init.lua": uses("a"),
			"node_modules/@rbxts/unused/init.lua": "",
		});
		const files = makePortable(fileSet({ "api.luau": uses("a", "b") }), folder);
		assert.deepEqual([...files.keys()].map((file) => file.replaceAll("node_modules/@rbxts/", "")).sort(), [
			"a/LICENSE",
			"a/b/init.lua",
			"a/init.lua",
			"api.luau",
			"b/init.lua",
			"c/init.lua",
		]);
		assert.match(
			String(files.get("node_modules/@rbxts/a/init.lua")),
			/^local TS = _G\[script\] or _G\.LadingRuntime\n/,
		);
	});

	it("takes along a dependency that a library finds by its Rojo name, as React does, and no other", () => {
		const project = (name: string) => JSON.stringify({ name, tree: { $path: "init.lua" } });
		const folder = folderWith({
			"node_modules/@rbxts/ui/init.lua": 'return require(script.Parent:WaitForChild("UiLua"))',
			"node_modules/@rbxts/ui/package.json": '{ "dependencies": { "@rbxts/vendor": "1", "@rbxts/tool": "1" } }',
			"node_modules/@rbxts/vendor/default.project.json": project("UiLua"),
			"node_modules/@rbxts/tool/default.project.json": project("Tool"),
		});
		const files = makePortable(fileSet({ "api.luau": uses("ui") }), folder);
		assert.deepEqual(
			[...files.keys()].map((file) => file.replace("node_modules/@rbxts/", "")),
			["api.luau", "ui/init.lua", "vendor/default.project.json"],
		);
	});

	it("keeps from clients a library under @server, and those that only the server imports", async () => {
		const authors = folderWith({
			"node_modules/@server/vault/init.lua": `local TS = _G[script]\nreturn "vault " .. TS.import(script, ${uses("keys")})`,
			"node_modules/@rbxts/keys/init.lua": 'return "keys"',
			"node_modules/@rbxts/audit/init.lua": 'return "audit"',
			"node_modules/@rbxts/text/init.lua": 'return "text"',
		});
		const imports = (...modules: string[]) => modules.map((module) => `TS.import(script, ${module})`).join(", ");
		const initializer = (body: string) =>
			`local TS = _G[script]\nreturn { Init = function(_, _, context) ${body} end }`;
		const own = {
			...luauPackage("Bank", { at: "." }),
			"shared/vault.luau": `local TS = _G[script]\nreturn ${imports('TS.getModule(script, "@server", "vault")')}`,
			"server/initializer.luau": initializer(
				`print(require(script.Parent.Parent.shared.vault), ${imports(uses("audit"), uses("text"))})`,
			),
			"client/initializer.luau":
				initializer(`for _, found in context.Folder.node_modules:GetDescendants() do print("has", found) end
				print(${imports(uses("text"))})`),
		};
		const game = folderWith();
		writeFiles(
			`${game}/Packages/Bank`,
			Object.fromEntries(makePortable(fileSet(own as Record<string, string>), authors)),
		);
		const played = await succeed(["run", game]);
		assert.match(played, /^\[server\] vault keys audit text$/m);
		assert.match(played, /^\[Player1\] text$/m);
		assert.deepEqual(played.match(/(?<=\] has ).*/g), ["@rbxts", "text"]);
	});

	it("takes the game's Lading, in its libraries too, and never a second loader", () => {
		const importing = `TS.import(script, ${uses("lading")}).Service`;
		const folder = folderWith({ "node_modules/@rbxts/a/init.lua": importing });
		const files = makePortable(fileSet({ "api.luau": `${importing}\n${uses("a")}` }), folder);
		assert.equal(files.size, 2);
		for (const text of files.values()) {
			assert.match(String(text), /^require\(game\.ReplicatedStorage\.Lading\)\.Service/);
		}
		assert.throws(() => makePortable(fileSet({ "api.luau": uses("lading") }), folderWith()), /second loader/);
	});

	it("imports nothing from outside but its dependencies", () => {
		const importing = (file: string, parents: number, name: string) => () =>
			checkImports(fileSet({ [file]: `TS.import(script, script${".Parent".repeat(parents)}, "${name}")` }), [
				{ name: "Ui" },
			]);
		assert.doesNotThrow(importing("server/a.luau", 2, "shared"));
		assert.doesNotThrow(importing("server/a.luau", 3, "Ui"));
		assert.throws(importing("server/a.luau", 3, "Economy"), /server\/a imports from Economy/);
		assert.throws(importing("server/init.luau", 2, "shared"), /imports from shared/);
		assert.throws(importing("init.luau", 2, "Ui"), /imports from Ui/);
	});
});
