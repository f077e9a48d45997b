import assert from "node:assert/strict";
import { test } from "node:test";
import type { Language, SpecOutcome, SpecResult } from "../../../headless-jobs/protocol.js";
import { lading } from "../support/cli.mjs";
import { folderWith, readIn, writeFiles } from "../support/files.mjs";
import { newTypeScriptGame } from "../support/typescript-game.mjs";
import { PLANTED_FAULTS, plantedGames } from "./planted-faults.mjs";

const SEED = "1";
const MOST_LINES = 10;
const NAMES = Object.keys(PLANTED_FAULTS);

async function runSpecs(cwd: string, ...args: string[]): Promise<readonly SpecResult[]> {
	const { stdout, stderr } = await lading(["test", ...args, "--json", "--seed", SEED], { cwd });
	assert.notEqual(stdout, "", stderr);
	return (JSON.parse(stdout) as SpecOutcome).results;
}

function luauSpec(bodyOf: (name: string) => string, isMended = false): string {
	const its = NAMES.map(
		(name) => `it("${name}", function()
			local server = play({ Settings = { App = "${name}", Packages = { ${name} = { Mended = ${isMended} } } } })
			local options = { Always = Rules.${name} }
			${bodyOf(name)}
		end)`,
	);
	return `local Rules = require(script.Parent.Server.Rules)\nreturn function(play)\n${its.join("\n")}\nend`;
}

function typeScriptSpec(bodyOf: (name: string) => string): string {
	const its = NAMES.map(
		(name) => `it("${name}", () => {
			const server = play({ Settings: { App: "${name}" } });
			const options = { Always: Rules.${name} };
			${bodyOf(name)}
		});`,
	);
	return `/// <reference types="@rbxts/testez/globals" />
		import type { Play, PlayServer } from "@rbxts/lading";
		const module = script.Parent!.FindFirstChild("Server")!.FindFirstChild("Rules") as ModuleScript;
		const Rules = require(module) as Record<string, (server: PlayServer) => void>;
		export = (play: Play) => {\n${its.join("\n")}\n};`;
}

// Exploring stops at a broken rule or an error. These faults show only in the end, so their games get fewer steps.
const OPTIONS: Record<string, string> = {
	LockThatNeverEnds: "Steps = 200",
	ProductNeverGranted: "Steps = 20, Faults = false",
	MisspeltChild: "Steps = 30, Faults = false",
};
const explore = (otherwise: string) => (name: string) =>
	`server:Explore({ Players = 2, Always = options.Always, ${OPTIONS[name] ?? otherwise} })`;
const explored = await runSpecs(
	folderWith({
		...plantedGames("Packages"),
		"Packages/NegativeCount/Explore.play.spec.luau": luauSpec(explore("Steps = 1000")),
		"Packages/NegativeCount/Mended.play.spec.luau": luauSpec(explore("Steps = 200"), true),
	}),
);

const resultOf = (results: readonly SpecResult[], spec: string, name: string) =>
	results.find((result) => result.name.endsWith(`${spec}.play.spec > ${name}`))!;
const linesOf = (language: Language) => (name: string) =>
	resultOf(explored, "Explore", name).replay?.lines[language].join("\n") ?? "";
const FAILING_IN_TYPESCRIPT = `/// <reference types="@rbxts/testez/globals" />
	import type { Play } from "@rbxts/lading";
	export = (play: Play) => {
		it("explores", () => {
			play({ Settings: { App: "LeaveWhileMining" } }).Explore({ Players: 1, Always: () => error("never") });
		});
	};`;
const typeScriptGame = writeFiles(newTypeScriptGame(), {
	...plantedGames("src/packages"),
	"src/packages/NegativeCount/luau.play.spec.luau": luauSpec(linesOf("luau")),
	"src/packages/NegativeCount/typescript.play.spec.ts": typeScriptSpec(linesOf("typescript")),
	"src/packages/NegativeCount/failing.play.spec.ts": FAILING_IN_TYPESCRIPT,
});
const pasted = await runSpecs(typeScriptGame, "src/packages/NegativeCount", "--junit", "report.xml");

test("a TypeScript spec is shown TypeScript lines", () => {
	assert.match(readIn(typeScriptGame, "report.xml"), /Put them in place of Explore[^<]*options\.Always\(server\);/);
});

for (const [name, { says }] of Object.entries(PLANTED_FAULTS)) {
	const { errors, replay } = resultOf(explored, "Explore", name);
	test(`exploring finds ${name}, and shrinks it to ${MOST_LINES} lines`, () => {
		assert.match(errors.join("\n"), says);
		assert.equal(replay?.state, "shrunk");
		assert.ok(replay.lines.luau.length <= MOST_LINES, replay.lines.luau.join("\n"));
	});
	test(`exploring finds nothing once ${name} is mended`, () => {
		const { status, errors: alarms } = resultOf(explored, "Mended", name);
		assert.equal(status, "passed", alarms.join("\n"));
	});
	for (const language of ["luau", "typescript"] as const) {
		test(`the lines for ${name} fail in the same way in ${language}`, () => {
			assert.match(resultOf(pasted, language, name).errors.join("\n"), says, linesOf(language)(name));
		});
	}
}
