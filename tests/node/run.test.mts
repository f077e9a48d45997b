import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { ownPath, VERSION } from "../../cli/support/own-files.js";
import { lading } from "./support/cli.mjs";
import { folderWith, luauPackage } from "./support/files.mjs";

const init = (body: string) => `return { Init = function(root, packages, context) ${body} end }`;

test("each line goes to stdout behind its side, and a table follows", async () => {
	const client = init(`print(game.Players.LocalPlayer.UserId)`);
	const folder = folderWith(
		luauPackage("Shop", { server: init(`task.wait(0.5) print("one\\ntwo") warn("\\27[2J\\255")`), client }),
	);
	const { status, stdout, stderr } = await lading(["run", "--players", "2"], { cwd: folder });
	assert.deepEqual([status, stderr], [0, ""]);
	assert.ok(stdout.startsWith("[server] one\n[server] two\n[server] \uFFFD[2J?\n"), stdout);
	assert.match(stdout, /^\[Player1\] -1$/m);
	assert.match(stdout, /^\[Player2\] -2$/m);
	assert.match(stdout, /^Shop +1\.0\.0 +started +500 ms +started 2\/2/m);
});

test("--seconds counts from when every side has booted, and --studio makes a playtest", async () => {
	const server = `return { Init = function() task.wait(20) end, Shutdown = function() print(time() // 1, game:GetService("RunService"):IsStudio()) end }`;
	const folder = folderWith(luauPackage("A", { server, client: init("task.wait(10)") }));
	assert.match((await lading(["run", folder, "--seconds", "100", "--studio"])).stdout, /^\[server\] 130 true$/m);
	assert.match((await lading(["run", folder, "--players", "0"])).stdout, /^\[server\] 21 false$/m);
});

test("a run repeats exactly, and differs by seed", async () => {
	const folder = folderWith(luauPackage("A", { client: init("print(os.clock(), math.random())") }));
	const [first, again, other] = await Promise.all(
		["1", "1", "2"].map((seed) => lading(["run", folder, "--json", "--seed", seed])),
	);
	assert.equal(first.stdout, again.stdout);
	assert.notEqual(first.stdout, other.stdout);
});

const OUTCOMES: [string, number, Parameters<typeof folderWith>[0]][] = [
	["a warning", 0, luauPackage("A", { server: "return { init = print }" })],
	["a disabled package", 0, { ...luauPackage("A"), "Settings.luau": `return { DisabledPackages = { "A" } }` }],
	[
		"a skipped package",
		1,
		{
			...luauPackage("A"),
			...luauPackage("B", { needs: `"A"` }),
			"Settings.luau": `return { DisabledPackages = { "A" } }`,
		},
	],
	["a failure on a client", 1, luauPackage("A", { client: init(`error("boom")`) })],
	["an error in AfterInit", 1, luauPackage("A", { server: "return { AfterInit = error }" })],
	["an error in Shutdown", 1, luauPackage("A", { server: "return { Shutdown = error }" })],
	["a thread that throws", 1, luauPackage("A", { server: init(`task.delay(0.5, error, "boom")`) })],
	["bad Settings", 1, { ...luauPackage("A"), "Settings.luau": "return { Strict = 1 }" }],
	[
		"a boot that never ends",
		1,
		{
			...luauPackage("A", { server: init("coroutine.yield()") }),
			"Settings.luau": "return { InitTimeout = math.huge }",
		},
	],
];

for (const [cause, expected, files] of OUTCOMES) {
	test(`${cause} gives exit code ${expected}`, async () => {
		const { status, stdout } = await lading(["run", folderWith(files), "--json"]);
		assert.deepEqual([status, JSON.parse(stdout).ok], [expected, expected === 0], stdout);
	});
}

test("a place without Lading, or a file that is no place, is wrong usage", async () => {
	const folder = folderWith({
		"default.project.json": `{ "name": "empty", "tree": { "$className": "DataModel" } }`,
		"broken.rbxl": "text",
	});
	for (const [given, message] of [
		[folder, /does not include Lading/],
		[path.join(folder, "broken.rbxl"), /broken\.rbxl is not a Roblox place/],
	] as const) {
		const { status, stderr } = await lading(["run", given]);
		assert.equal(status, 2);
		assert.match(stderr, message);
	}
});

test("the loader and the command have the version of package.json", async () => {
	const folder = folderWith(luauPackage("A", { server: init("print(require(packages.Parent.Loader).Version)") }));
	assert.ok((await lading(["run", folder])).stdout.startsWith(`[server] ${VERSION}\n`));
	assert.equal(
		(await lading(["--version"])).stdout.trim(),
		JSON.parse(readFileSync(ownPath("package.json"), "utf8")).version,
	);
});

test("lading test runs each spec on its side, and fails when one fails or there is none", async () => {
	const onServer = (expected: boolean) =>
		`return function() it("knows its side", function() expect(game:GetService("RunService"):IsServer()).to.equal(${expected}) end) end`;
	const files = luauPackage("A", { server: init(`error("must not boot")`), client: "return {}" });
	const specs = {
		"Packages/A/Server/S.spec.luau": onServer(true),
		"Packages/A/Shared.spec.luau": onServer(true),
		"Packages/A/Client/C.spec.luau": onServer(false),
	};
	const broken = { "Packages/A/Wrong.spec.luau": onServer(false), "Packages/A/Syntax.spec.luau": "return {" };
	const [passing, failing, none] = await Promise.all(
		[{ ...files, ...specs }, { ...files, ...specs, ...broken }, files].map((game) =>
			lading(["test", folderWith(game)]),
		),
	);
	assert.deepEqual([passing.status, failing.status, none.status], [0, 1, 1]);
	assert.match(passing.stdout, /pass \[Player1\] A\.Client\.C\.spec > knows its side\n\n3 passed, 0 failed\n$/);
	assert.match(failing.stdout, /A\.Wrong\.spec:1: Expected value[\s\S]*3 passed, 2 failed/);
	assert.match(none.stdout, /No specs were found/);
});

test("lading test tells of a focused spec, and of where one hangs", async () => {
	const run = async (body: string) =>
		JSON.parse(
			(
				await lading([
					"test",
					folderWith({ ...luauPackage("A"), "Packages/A/A.spec.luau": `return function() ${body} end` }),
					"--json",
				])
			).stdout,
		);
	assert.equal((await run(`itFOCUS("alone", function() end)`)).focused, true);
	assert.match(
		(await run(`it("hangs", function()\ncoroutine.yield() end)`)).results[0].errors[0],
		/did not finish[\s\S]*A\.spec:2/,
	);
});
