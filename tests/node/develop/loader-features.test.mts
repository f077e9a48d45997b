import assert from "node:assert/strict";
import { test } from "node:test";
import { findNewerFeatures } from "../../../cli/check/lint/loader-features.js";
import { findLadingMembers } from "../../../cli/check/lint/luau/lading-members.js";
import { outline } from "../../../cli/check/lint/luau/outline.js";
import { ownPath, VERSION } from "../../../cli/support/own-files.js";
import { RELEASES, unpackRelease } from "../released/fixtures.mjs";
import { readIn } from "../support/files.mjs";
import { readLuauTypes } from "../type-members/luau-members.mjs";
import { LADING } from "./lint-cases/case.mjs";

const oldestLoaderFor = (source: string) => findNewerFeatures(outline(source), "0.1.0").at(0)?.since;

test("the oldest loader that can run some Luau is told from its code, and not from its comments or texts", () => {
	const needs = {
		[LADING]: "0.2.0",
		'require(game:GetService("ReplicatedStorage"):WaitForChild("Lading"))': "0.2.0",
		'local L = require(game.ReplicatedStorage:WaitForChild("Lading")) L.Together(print)': "0.3.0",
		'print("--") Lading.SaveNow(player)': "0.3.0",
		"require(game.ReplicatedStorage.LadingClient.Loader)": undefined,
		'print("Lading.Saved")': undefined,
		"-- Lading.Saved\n--[[\nLading.Service ]] function Mail:SendTo() end": undefined,
	};
	for (const [source, since] of Object.entries(needs)) assert.equal(oldestLoaderFor(source), since, source);
});

test("Lading's members are found under any name, and those of anything else are not", () => {
	const found = {
		"local L = require(game.ReplicatedStorage.Lading) :: any local M: any = L M.Saved()": ["Saved"],
		'require("@game/ReplicatedStorage/Lading").Saved()': ["Saved"],
		"require(script.Parent.Lading.Loader).Saved()": ["Saved"],
		"local declare = _lading.Saved local again = declare again()": ["Saved", "Saved", "Saved"],
		'local Part = TS.import(script, include, "node_modules", "@rbxts", "lading", "out").Saved Part()': [
			"Saved",
			"Saved",
		],
		"local Part = Lading.Saved local function Part() end Part()": ["Saved"],
		"local declare, S = Lading.Saved, Lading.Schema S.struct() declare()": ["Saved", "Schema", "Schema", "Saved"],
		"local part = Lading.Saved() part()": ["Saved"],
		"local L = require(script.Parent.Lading.Packages.Signals) L.Saved() events.Lading.Saved()": [],
	};
	for (const [source, wanted] of Object.entries(found)) {
		const names = findLadingMembers(outline(source)).map(({ name }) => name);
		assert.deepEqual(names, wanted, source);
	}
});

/** How a package would use a member of each of the types that packages use. */
const USES: Record<string, (name: string) => string> = {
	Lading: (name) => `Lading.${name}()`,
	Schema: (name) => `S.${name}()`,
	Metadata: (name) => `return { ${name} = true }`,
	...Object.fromEntries(
		["Context", "Scope", "ToServer", "ToClient", "Request", "State", "StateMap", "Saved"].map((type) => [
			type,
			(name: string) => `value:${name}()`,
		]),
	),
};
/** Games have so many things of these names that a use proves nothing. */
const TOO_COMMON = ["Context.Root", "Context.Packages", "State.Update"];

test("check and publish know each member that a release added to the types that packages use", () => {
	const folders = [...RELEASES.map((release) => unpackRelease(release)), ownPath()];
	const types = folders.map((folder) => readLuauTypes(readIn(folder, "out/Loader.luau")));
	[...RELEASES.slice(1), VERSION].forEach((since, index) => {
		const [before, after] = [types[index], types[index + 1]];
		// A type that is new as a whole is reached only through a new member of an older one.
		const added = Object.keys(USES)
			.filter((type) => before.has(type))
			.flatMap((type) =>
				[...after.get(type)!]
					.filter((member) => /^\.\w+$/.test(member) && !before.get(type)!.has(member))
					.filter((member) => !TOO_COMMON.includes(type + member))
					.map((member) => USES[type](member.slice(1))),
			);
		assert.ok(added.length > 0, `${since} added nothing`);
		for (const use of added) assert.equal(oldestLoaderFor(use), since, `${use} belongs in loader-features.ts`);
	});
});
