// Mistakes that a boot does not show: the game starts, and some of its code never runs.
import assert from "node:assert/strict";
import { test } from "node:test";
import type { Verdict } from "../../../cli/check/check-game.js";
import { releasedLuauGame } from "../released/fixtures.mjs";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage, writeFiles, type Files } from "../support/files.mjs";
import { LADING, type Case } from "./lint-cases/case.mjs";

const service = (name: string) => `local ${name} = {} function ${name}:Init() end`;
const returning = (name: string) => `${LADING}\n${service(name)}\nreturn Lading.Service(${name})`;
const CLASS = `local Shop = {} Shop.__index = Shop
	function Shop.new() return setmetatable({ stock = {} }, Shop) end function Shop:Init() end`;
const OTHER = { "Server/Other.luau": returning("Other") };

const CASES: Record<string, Case> = {
	"a second service in a module of its own": {
		server: returning("Main"),
		files: OTHER,
		finds: ["error idle-service:3"],
	},
	"one that is required": {
		server: `require(script.Parent.Other) ${returning("Main")}`,
		files: OTHER,
		finds: ["error idle-service:3"],
	},
	"one in the Initializer": {
		server: `${LADING} ${service("A")} ${service("B")}\nLading.Service(A)\nreturn Lading.Service(B)`,
		finds: ["error idle-service:2"],
	},
	"one with the same base class": {
		server: `${LADING} return Lading.Service(setmetatable({}, require(script.Parent.Base)))`,
		files: {
			"Server/Base.luau": `${service("Base")} Base.__index = Base return Base`,
			"Server/Other.luau": `${LADING} local Other = setmetatable({}, require(script.Parent.Base))\nreturn Lading.Service(Other)`,
		},
		finds: ["error idle-service:2"],
	},
	"one whose hook the Initializer calls": {
		server: `${LADING} local Main = {} function Main:Init(context) require(script.Parent.Other):Init(context) end
			return Lading.Service(Main)`,
		files: OTHER,
		finds: [],
	},
	"one that the Initializer returns": { server: "return require(script.Parent.Other)", files: OTHER, finds: [] },
	"one that it returns on a condition": {
		server: `if _G.isMocked then return require(script.Parent.Other) end ${returning("Main")}`,
		files: OTHER,
		finds: [],
	},
	"one that it chooses in a way that cannot be followed": {
		server: "return select(1, require(script.Parent.Other))",
		files: OTHER,
		finds: [],
	},
	"an only service, made straight from the require": {
		server: `${service("Main")} return require(game.ReplicatedStorage.Lading).Service(Main)`,
		finds: [],
	},
	"a second beside such a one": {
		server: `${service("Main")} return require(game.ReplicatedStorage.Lading).Service(Main)`,
		files: OTHER,
		finds: ["error idle-service:3"],
	},
	"two that an expression chooses between": {
		server: `${LADING} ${service("A")} ${service("B")} return if _G.isA then Lading.Service(A) else Lading.Service(B)`,
		finds: [],
	},
	"one that goes through a helper": {
		server: `${LADING} ${service("Main")} return assert(Lading.Service(Main))`,
		finds: [],
	},
	"one without hooks": {
		server: returning("Main"),
		files: { "Server/Util.luau": `${LADING} return Lading.Service({})` },
		finds: [],
	},
	"a class without new": {
		server: `${LADING} ${CLASS}\nreturn Lading.Service(Shop)`,
		finds: ["warning class-as-service:3"],
	},
	"one from another module": {
		server: `${LADING} local Shop = require(script.Parent.Shop)\nreturn Lading.Service(Shop)`,
		files: { "Server/Shop.luau": `${CLASS} return Shop` },
		finds: ["warning class-as-service:2"],
	},
	"an object of it": {
		server: `${LADING} local Shop = require(script.Parent.Shop)\nreturn Lading.Service(Shop.new())`,
		files: { "Server/Shop.luau": `${CLASS} return Shop` },
		finds: [],
	},
	"a service that inherits from it": {
		server: `${LADING} ${CLASS} return Lading.Service(setmetatable({}, Shop))`,
		finds: [],
	},
	"a service that makes objects of itself": {
		server: `${LADING} ${CLASS} function Shop:AfterInit() Shop.new() end return Lading.Service(Shop)`,
		finds: [],
	},
};

const files: Files = {
	...luauPackage("Twins", { server: "return {}" }),
	"Packages/Twins/Server/Prices.lua": "return 1",
	"Packages/Twins/Server/Prices.luau": "return 2",
	"Packages/Twins/Server/Prices.ts": "export = 3;",
};
Object.values(CASES).forEach((sketch, index) => {
	Object.assign(files, luauPackage(`Case${index}`, sketch));
	for (const [name, source] of Object.entries(sketch.files ?? {})) files[`Packages/Case${index}/${name}`] = source;
});
const game = folderWith(files);
const [checked, played] = await Promise.all(["check", "run"].map((command) => lading([command, game, "--json"])));

function foundIn({ stdout }: { stdout: string }, name: string): string[] {
	const { problems } = JSON.parse(stdout) as Verdict;
	return problems
		.filter(({ Package }) => Package === name)
		.map(({ Severity, Id, Line }) => `${Severity} ${Id}:${Line}`);
}

Object.entries(CASES).forEach(([title, { finds }], index) => {
	test(`${title}: ${finds.join(", ") || "nothing"}`, () => {
		assert.deepEqual(foundIn(checked, `Case${index}`), finds, "under check");
		assert.deepEqual(foundIn(played, `Case${index}`), finds, "under run");
	});
});

test("two modules of one name are named, and so is TypeScript that nothing compiles", () => {
	assert.deepEqual(foundIn(checked, "Twins"), ["warning same-name:1"]);
	assert.match(played.stderr, /Prices\.ts is left out of the game/);
});

test("check fails an installed package that uses what the game's own loader lacks", async () => {
	const installed = (name: string, server: string) =>
		luauPackage(name, { at: `lading_packages/_Installed/${name}`, server });
	const cwd = writeFiles(await releasedLuauGame("0.2.0"), {
		...installed("Pets", `${LADING}\nreturn { Init = function() task.delay(60, Lading.SaveNow) end }`),
		...installed("Chat", "return { Say = function(message, team) message:SendTo(team, 1) end }"),
		...installed("Plain", returning("Plain")),
		...luauPackage("Hud", { at: "src/Packages/Hud", client: "return {}" }),
		"src/Packages/Hud/Helpers.spec/Fakes.luau": "return {}",
	});
	const verdict = await lading(["check", "--json"], { cwd });
	assert.deepEqual(foundIn(verdict, "Pets"), ["error newer-loader:2"]);
	assert.match(verdict.stdout, /uses SaveNow, which needs Lading 0\.3\.0, but the game has 0\.2\.0/);
	assert.deepEqual(foundIn(verdict, "Chat"), ["warning newer-loader:1"]);
	assert.deepEqual(foundIn(verdict, "Plain"), []);
	assert.deepEqual(foundIn(verdict, "Hud"), ["warning newer-loader:1"], "that loader would send a spec's helpers");
});

test("check covers the packages that only another place's App starts, apart from what its Settings decide", async () => {
	const cwd = folderWith({
		"Settings.luau": `return { App = if game.PlaceId == 20 then "Match" else "Lobby", DisabledPackages = { "Old" } }`,
		...luauPackage("Lobby", { server: "return {}" }),
		...luauPackage("Economy", { server: "return {}" }),
		...luauPackage("Match", { needs: `"Econmy"` }),
		...luauPackage("Arena", {
			client: "return require(script.Parent.Parent.Server.Initializer)",
			server: "return {}",
		}),
		...luauPackage("Event", { needs: `"InAnotherProject"` }),
		...luauPackage("Ranked", { fields: `Conflicts = { "Lobby" }, Config = { Key = { Type = "string" } }` }),
		...luauPackage("Old", { needs: `"Econmy"` }),
	});
	const verdict = await lading(["check", "--json"], { cwd });
	assert.deepEqual(foundIn(verdict, "Match"), ["error missing-dependency:undefined"]);
	assert.deepEqual(foundIn(verdict, "Arena"), ["error server-require:1"]);
	assert.deepEqual(foundIn(verdict, "Event"), ["warning missing-dependency:undefined"]);
	assert.deepEqual(foundIn(verdict, "Ranked"), []);
	assert.deepEqual(foundIn(verdict, "Old"), []);
	assert.deepEqual(JSON.parse(verdict.stdout).output, [], "the second plan prints nothing of its own");
	assert.equal(verdict.status, 1);
});
