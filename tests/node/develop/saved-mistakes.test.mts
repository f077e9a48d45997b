// Mistakes with saved data that a new player never meets, and that a live game would.
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import type { Verdict } from "../../../cli/check/check-game.js";
import { findClashingParts } from "../../../cli/check/lint/check-saved-clashes.js";
import { findSavedSettingsFaults } from "../../../cli/check/lint/check-saved.js";
import { readModules } from "../../../cli/check/lint/modules.js";
import { SourceTree, type SourcemapNode } from "../../../cli/project/source-tree.js";
import type { Report } from "../../../src/report.js";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage, readIn } from "../support/files.mjs";
import { LADING } from "./lint-cases/case.mjs";

const PETS = luauPackage("Pets", {
	server: `${LADING} local S = Lading.Schema
		local Saved = Lading.Saved(script, S.struct({ Gems = S.integer(0, 99), Music = S.boolean() }), { Gems = 0, Music = true }, {
			Migrations = { function(old) old.Gems, old.Coins = old.Coins, nil end, function(old) old.Gems *= 2 end },
		})
		local Flat = Lading.Saved(script, S.struct({ Level = S.integer(0, 99) }), { Level = 1 }, {
			Name = "Levels", Flat = true, Migrations = { function(old) old.Level = old.Rank + 1 end },
		})
		local Pets = { Saved = Saved, Flat = Flat }
		function Pets:Init(context) context:OnProduct("GemPack", function() end) end
		function Pets.prompt(context) return context:ProductId("GemPak") end
		function Pets.mute(player, isOn) Saved:Update(player, function(data) data.Music = isOn return data.Music end) end
		function Pets.unmute(player, isOn) Saved:Update(player, function(data) data.Music = isOn end) end
		function Pets.give(player, gems) Saved:Update(player, function(data) data.Gems = gems + 1 return data.Gems end) end
		return Lading.Service(Pets)`,
});
const READ = `local function read(client, part)
	client.Server:Wait(1)
	local saved = client.Server:Import("Pets")[part]
	return client.Server:Run(function(game) return saved:Get(game.Players:GetPlayerByUserId(client.UserId)) end)
end`;
const SPEC = `${READ} return function(play)
	it("migrates", function()
		local ann = play():Join({ OldSaved = { Pets = { Coins = 4 } }, Saved = { Pets = { Music = false } } })
		local pets = read(ann, "Saved")
		expect(pets.Gems).to.equal(8)
		expect(pets.Music).to.equal(false)
		ann = ann.Server:Restart():Join({ UserId = ann.UserId })
		expect(read(ann, "Saved").Gems).to.equal(8)
	end)
end`;
const FLAT_SPEC = `${READ} return function(play)
	it("migrates a flat part", function()
		local ann = play():Join({ OldSaved = { Levels = { Rank = 4 } } })
		expect(read(ann, "Flat").Level).to.equal(5)
	end)
	it("meets a migration that throws", function()
		play():Join({ OldSaved = { Levels = { Level = 4 } } })
	end)
end`;

const cwd = folderWith({
	...PETS,
	"Packages/Pets/Pets.play.spec.luau": SPEC,
	"Settings.luau": `return { Saved = { Store = "Players", Products = { GemPack = 1, Egg = 2 } } }`,
});

async function check(folder: string): Promise<{ found: string[]; text: string; status: number | null }> {
	const { stdout, status } = await lading(["check", folder, "--json"]);
	const { problems } = JSON.parse(stdout) as Verdict;
	const found = problems.map(({ Severity, Id, Line }) => `${Severity} ${Id}:${Line}`);
	return { found, text: problems.map(({ Message }) => Message).join("\n"), status };
}

test("check names a product without a handler, one that Settings lacks, and an Update that cancels itself", async () => {
	const { found, text } = await check(cwd);
	assert.deepEqual(found, ["warning cancelling-update:11", "warning unlisted-product:10", "warning idle-product:1"]);
	assert.match(text, /Products has "Egg"/);
});

test("check fails a game that has a Saved, and a misspelt key in Settings, or two parts that clash", async () => {
	const rival = luauPackage("Ranks", {
		server: `${LADING} return Lading.Saved(script, Shape, { Level = 1 }, { Flat = true })`,
	});
	const settings = `return { Saved = { Store = "Players", Autosav = 9 } }`;
	const { found, text, status } = await check(folderWith({ ...PETS, ...rival, "Settings.luau": settings }));
	assert.ok(found.includes("error unusable-saved:2"), found.join());
	assert.match(text, /Ranks.*shares the flat field Level with a Saved of Pets/);
	assert.match(text, /no key "Autosav"\. Did you mean "Autosave"/);
	assert.equal(status, 1);
});

/** A game whose one package has this server Initializer. */
function readShop(source: string) {
	const filePaths = [path.join(folderWith({ "Initializer.luau": `${LADING}\n${source}` }), "Initializer.luau")];
	const within = (name: string, ...children: SourcemapNode[]) => ({ name, className: "Folder", children });
	const server = within("Server", { name: "Initializer", className: "ModuleScript", filePaths });
	const tree = new SourceTree(within("game", within("Shop", within("Metadata"), server)), String);
	const report = { Packages: [{ Name: "Shop", Key: "Shop", Path: "Shop", Status: "planned" }] } as unknown as Report;
	return { tree, modules: readModules(report, tree) };
}

/** The findings for such a game, whose Settings have these products. */
function lint(source: string, products?: string[]): string[] {
	const { tree, modules } = readShop(source);
	const plan = { products: products ?? [], faults: products ? [] : ["Settings.Saved.Store is missing."] };
	const findings = findSavedSettingsFaults(modules, plan, tree.root);
	return findings.map(({ isError, id }) => `${isError ? "error" : "warning"} ${id}`);
}

const inInit = (body: string) => `return Lading.Service({ Init = function(self, context) ${body} end })`;

test("without Settings.Saved, each way to use saved data is a mistake, and a game's own names are not", () => {
	const finds = {
		"local here = script return Lading.Saved(here, Shape, {})": ["error unusable-saved"],
		"local declare = Lading.Saved return declare(script.Parent, Shape, {})": ["error unusable-saved"],
		"local L = Lading return select(2, pcall(L.Saved, script, Shape, {}))": ["error unusable-saved"],
		"return require(script.Parent.Libraries).Saved(script, Shape, {})": ["error unusable-saved"],
		[inInit(`context:OnProduct("Egg", print)`)]: ["error unusable-saved"],
		[inInit(`context:ProductId("Egg")`)]: ["error unlisted-product"],
		"local part: Lading.Saved<number>, declare = nil, Lading.Saved return {}": [],
		[inInit(`Events.Saved(1, 2, 3) self:OnProduct("Egg")`)]: [],
	};
	for (const [source, wanted] of Object.entries(finds)) assert.deepEqual(lint(source), wanted, source);
});

test("products are checked in a game that has no Saved", () => {
	const handling = `context:OnProduct("Egg", print)`;
	const finds = {
		"": ["warning idle-product"],
		[handling]: [],
		"context:OnProduct(name, print)": [],
		[`${handling} context:OnProduct("Hen", print)`]: ["error unlisted-product"],
		[`${handling} if isOpen then context:OnProduct("Hen", print) end`]: ["warning unlisted-product"],
		[`${handling} if isShut then return end context:ProductId("Hen")`]: ["warning unlisted-product"],
		[`${handling} local id = isOpen and context:ProductId("Hen")`]: ["warning unlisted-product"],
	};
	for (const [body, wanted] of Object.entries(finds)) assert.deepEqual(lint(inInit(body), ["Egg"]), wanted, body);
});

test("two parts clash if their text is sure to give them one name or one flat field", () => {
	const finds: [first: string, second: string, shared?: string][] = [
		["{}", "{}", 'the name "Shop"'],
		['{}, { Name = "Bag", }', "{}, { Name = 'Bag' }", 'the name "Bag"'],
		[
			"{ Gems = 0 }, { Flat = true }",
			'{ Hats = {}, Gems = 0 }, { Name = "Bag", Flat = true }',
			"the flat field Gems",
		],
		["{ Gems = 0 }, { Flat = true }", '{ Gems = 0 }, { Name = "Bag" }'],
		["{ Gems = 0 }, { Flat = true }", '{ Hats = { Gems = 0 } }, { Name = "Bag", Flat = true }'],
		["{}", '{}, { Name = "Shop" .. suffix }'],
		["{}", '{}, { ["Name"] = "Bag" }'],
		["{}", "{}, options"],
	];
	const clashesIn = (source: string) => findClashingParts(readShop(source).modules).map(({ detail }) => detail);
	const declare = (rest: string) => `local Part = Lading.Saved(script, Shape, ${rest})`;
	for (const [first, second, shared] of finds) {
		const wanted = shared ? Array(2).fill(`${shared} with a Saved of Shop`) : [];
		assert.deepEqual(clashesIn(`${declare(first)} ${declare(second)}`), wanted, second);
	}
	assert.deepEqual(clashesIn(`if isNew then ${declare("{}")} else ${declare("{}")} end`), [], "in two branches");
	const call = "Lading.Saved(script, Shape, {})";
	assert.deepEqual(clashesIn(`return if isNew then ${call} else ${call}`), [], "in an if expression");
	assert.deepEqual(clashesIn(`return isNew and { A = ${call} } or { A = ${call} }`), [], "after and, or");
	for (const form of [`local Part: any = ${call}`, `Shop.part = ${call}`, `local Shop = { part = ${call} }`]) {
		assert.equal(clashesIn(`${form} return ${call}`).length, 2, form);
	}
});

test("run names the product without a handler, and the migrations that it did not try", async () => {
	const { stdout, status } = await lading(["run"], { cwd });
	assert.match(stdout, /handles the product "Egg".*\n.*\(unhandled-product\)/);
	assert.doesNotMatch(stdout, /"GemPack"/);
	assert.match(stdout, /migrations never ran.*\n {2}Levels: 1\n {2}Pets: 1, 2\n/);
	assert.equal(status, 0);
});

test("OldSaved runs a part's migrations once, and test names those of other parts, and the idle product", async () => {
	const { stdout } = await lading(["test"], { cwd });
	assert.match(stdout, /1 passed, 0 failed/);
	assert.match(stdout, /migrations never ran.*\n {2}Levels: 1\n {2}To run them/);
	assert.ok(stdout.includes("play():Join({ OldSaved = { Levels = oldValue } })"), "it shows how to run them");
	assert.match(stdout, /No package handled these products.*\n {2}Egg\n {2}Handle/);
});

test("test names a product without a handler in a game that has no Saved", async () => {
	const game = folderWith({
		...luauPackage("Shop"),
		"Packages/Shop/Shop.play.spec.luau": `return function(play) it("boots", function() play() end) end`,
		"Settings.luau": `return { Saved = { Store = "Players", Products = { Egg = 2 } } }`,
	});
	assert.match((await lading(["test", game])).stdout, /No package handled these products.*\n {2}Egg\n/);
});

test("test says so when no play spec has tried the saved data", async () => {
	const spec = `return function() it("adds", function() end) end`;
	const game = folderWith({
		...PETS,
		"Packages/Pets/Pets.spec.luau": spec,
		"Settings.luau": readIn(cwd, "Settings.luau"),
	});
	assert.match((await lading(["test", game])).stdout, /No play spec booted the game, so Settings\.Saved/);
});

test("OldSaved reaches the migrations of a flat part, and one that throws fails the spec", async () => {
	const settings = `return { Saved = { Store = "Players", Products = { GemPack = 1 } } }`;
	const game = folderWith({ ...PETS, "Packages/Pets/Flat.play.spec.luau": FLAT_SPEC, "Settings.luau": settings });
	const { stdout } = await lading(["test", game]);
	assert.match(stdout, /pass .*migrates a flat part/);
	assert.match(stdout, /FAIL .*meets a migration that throws\n[^]*migration 1 of Levels threw/);
});
