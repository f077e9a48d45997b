import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { ownPath, VERSION } from "../../cli/support/own-files.js";
import { lading } from "./support/cli.mjs";
import { folderWith, luauPackage } from "./support/files.mjs";
import { init } from "./support/luau.mjs";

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
	assert.match(stdout, /^Shop +1\.0\.0 +started after waiting 517 ms +started 2\/2$/m);
});

test("--seconds counts from when every side has booted, and --studio makes a playtest", async () => {
	const server = `return { Init = function() task.wait(20) end, Shutdown = function() print(time() // 1, game:GetService("RunService"):IsStudio()) end }`;
	const folder = folderWith(luauPackage("A", { server, client: init("task.wait(10)") }));
	assert.match((await lading(["run", folder, "--seconds", "100", "--studio"])).stdout, /^\[server\] 130 true$/m);
	assert.match((await lading(["run", folder, "--players", "0"])).stdout, /^\[server\] 21 false$/m);
});

test("a player who was kicked is named, and fails nothing", async () => {
	const server = init(`context:EachPlayer(function(player) if player.UserId == -2 then player:Kick() end end)`);
	const { status, stdout } = await lading(["run", folderWith(luauPackage("A", { server })), "--players", "2"]);
	assert.equal(status, 0);
	assert.deepEqual(stdout.match(/^\S+(?= The game removed this player)/gm), ["[Player2]"]);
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
	["a script that does not compile, and is never run", 1, { ...luauPackage("A"), "Packages/A/B.luau": "return {" }],
	[
		"a Promise that is rejected unheard",
		1,
		luauPackage("A", { server: init(`require(packages.Parent.include.Promise).reject("boom")`) }),
	],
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

test("a forgotten Service fails the run although nothing throws, or is named if it may do no harm", async () => {
	const withHook = (hook: string) => `local M = {}\nfunction M:${hook} end\nreturn M`;
	const harmless = luauPackage("Pets", { server: withHook("Init() print(1)") });
	const harmful = luauPackage("Shop", { client: withHook("Init(context) self.context = context") });
	const [warned, failed] = await Promise.all([
		lading(["run"], { cwd: folderWith(harmless) }),
		lading(["run", "--json"], { cwd: folderWith(harmful) }),
	]);
	assert.deepEqual([warned.status, failed.status], [0, 1]);
	assert.match(warned.stdout, /Initializer\.luau:2: warning\n.*its Init is a method.*\n.*Lading\.Service/);
	const { scriptErrors, problems } = JSON.parse(failed.stdout);
	assert.deepEqual([scriptErrors, problems.map(({ Id, Line }) => `${Id}:${Line}`)], [0, ["method-hook:2"]]);
});

test("the report lists each cause of a failure", async () => {
	const cwd = folderWith({
		...luauPackage("A", { server: init(`require(packages.Parent.include.Promise).reject("unheard")`) }),
		"Packages/A/B.luau": "return {",
	});
	await lading(["run", "--report", "run.html"], { cwd });
	const [problems] = /<section id="problems">[^]*?<\/section>/.exec(
		readFileSync(path.join(cwd, "run.html"), "utf8"),
	)!;
	assert.match(problems, /unheard[^]*error: syntax-error[^]*B\.luau:1/);
});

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

test("errors give file:line from the current folder, on both sides, and JSON keeps instances", async () => {
	const cwd = folderWith({
		...luauPackage("Hat Shop.v2", {
			at: "Packages/Trade/Hat Shop.v2",
			server: init(`task.spawn(require(script.Parent.Parent.Shared))`),
			client: init(`\nerror("no screen")`),
		}),
		"Packages/Trade/Hat Shop.v2/Shared/init.lua": `return function()\n\nerror("no stock") end`,
	});
	const [text, json] = await Promise.all([lading(["run"], { cwd }), lading(["run", "--json"], { cwd })]);
	const stdout = text.stdout.replaceAll(path.sep, "/");
	assert.match(stdout, /^\[server\] Packages\/Trade\/Hat Shop\.v2\/Shared\/init\.lua:3: no stock$/m);
	assert.match(stdout, /^\[Player1\] .* Packages\/Trade\/Hat Shop\.v2\/Client\/Initializer\.luau:2: no screen$/m);
	assert.doesNotMatch(stdout, /ServerScriptService|ReplicatedStorage/);
	assert.match(json.stdout, /"ServerScriptService\.Lading\.Packages\.Trade\.Hat Shop\.v2\.Shared:3: no stock"/);
});

test("a run plays on for minutes for a child that the game has the means to make, and no longer for a misspelt one", async () => {
	const server = (wanted: string) =>
		init(`task.spawn(function() workspace:WaitForChild("${wanted}") print("it came") end)
			task.spawn(function() workspace:WaitForChild("Wave2") print("so did the wave") end)
			task.delay(120, function() Instance.new("Folder", workspace).Name = "Boss" end)
			task.spawn(function() for wave = 1, 2 do task.wait(20) Instance.new("Folder", workspace).Name = "Wave" .. wave end end)`);
	const play = (wanted: string) =>
		lading(["run", "--players", "0"], { cwd: folderWith(luauPackage("A", { server: server(wanted) })) });
	const [sound, misspelt] = await Promise.all([play("Boss"), play("Bos")]);
	assert.equal(sound.status, 0, sound.all);
	assert.match(sound.stdout, /so did the wave[^]*it came/);
	assert.match(misspelt.stdout, /30 s after play ended, .*WaitForChild\("Bos"\)[^]*\n1 wait never ended/);
});

test("a run that ends with a wait that is never met says so, and plays on for one that is", async () => {
	const later = (body: string) => `task.spawn(function() ${body} end)`;
	const cwd = folderWith({
		...luauPackage("Shop", {
			server: init(`require(context.Folder.Net) context:Remote("Buy") context:Remote("Ask", "RemoteFunction")
				${later(`game.ServerStorage:WaitForChild("Mapp")`)}
				${later(`workspace:WaitForChild("Soon") print("it came")`)}
				${later(`workspace:WaitForChild("Maybe", 1000)`)}
				${later(`game.Players.PlayerRemoving:Wait()`)}
				${later(`Instance.new("BindableFunction"):Invoke()`)}
				context:OnPlayer(function(player) context:Remote("Ask"):InvokeClient(player) end)
				task.delay(4, function() Instance.new("Folder", workspace).Name = "Soon" end)`),
			client: init(
				[
					`context:Remote("Buyy")`,
					"require(context.Folder.Net).Price:Call()",
					`context:Remote("Ask"):InvokeServer()`,
					"game.Loaded:Wait()",
				]
					.map(later)
					.join("\n"),
			),
		}),
		"Packages/Shop/Net.luau": `local Lading = require(game.ReplicatedStorage.Lading)
			return Lading.Messages(script, { Price = Lading.Request(Lading.Schema.nothing(), Lading.Schema.nothing()) })`,
	});
	const { status, stdout } = await lading(["run"], { cwd });
	assert.equal(status, 1);
	assert.match(stdout, /^\[server\] it came$/m);
	assert.match(stdout, /no remote named "Buyy" for it\. Did you mean "Buy"\?/);
	assert.match(stdout, /still waiting in .*WaitForChild\("Mapp"\)\.\n.*\n.* at \S+Initializer\.luau:2$/m);
	assert.match(stdout, /^\[Player1\] .* still waiting in .*InvokeServer/m);
	assert.match(stdout, /^\[Player1\] .*Price/m);
	assert.match(stdout, /5 waits never ended\.\n$/);
});
