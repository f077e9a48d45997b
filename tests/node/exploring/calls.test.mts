// What `Explore` takes, gives and prints in a spec.
import assert from "node:assert/strict";
import { test } from "node:test";
import { lading } from "../support/cli.mjs";
import { folderWith, luauPackage } from "../support/files.mjs";

const SERVER = `local M = { calls = 0, atOnce = 0, mostAtOnce = 0, jars = 0, cheats = 0 }
function M.Init(_, _, context)
	context:Remote("Slow", "RemoteFunction").OnServerInvoke = function(_, word)
		M.calls, M.atOnce = M.calls + 1, M.atOnce + 1
		M.mostAtOnce = math.max(M.mostAtOnce, M.atOnce)
		M.cheats += if word == "honest" then 0 else 1
		task.wait(0.5)
		M.atOnce -= 1
	end
	context:Remote("Unused").OnServerEvent:Connect(function() end)
	require(script.Parent.Parent.Net)
	context:EachPlayer(function(player)
		if game.PlaceId == 9 then task.wait(3) player:Kick() end
	end)
end
return M`;

const SPEC = `local isSpoilt = false
return function(play)
	it("returns everyone", function()
		local first = play()
		local ann = first:Join({ Name = "Ann", UserId = 7 })
		local checks = 0
		local server, players = first:Explore({ Steps = 30, Always = function() checks += 1 end })
		assert(#players == 3 and players[1].UserId == ann.UserId, "Ann is the first of three")
		for _, player in players do assert(player:IsInGame() and player.Server == server, "all are on that server") end
		assert(checks >= 30, "the rule is checked after each step")
	end)
	it("leaves out faults and exploits", function()
		local first = play()
		first:Join():Fire("Slow", "honest")
		local server = first:Explore({ Players = 1, Steps = 60, Faults = false, Exploits = false })
		assert(server == first, "the first server is never ended")
		assert(server:Import("Jar").calls == 1, "no remote is fired")
	end)
	it("overtakes a call", function()
		local server = play()
		local ann = server:Join()
		ann.WithoutWaiting:Fire("Slow", "honest")
		ann:Fire("Slow", "honest")
		expect(server:Import("Jar").mostAtOnce).to.equal(2)
	end)
	it("takes actions", function()
		local server = play()
		server:Join({ Name = "Ann" })
		server:Explore({
			Players = 2,
			Actions = { ["Pass jar"] = function(client, others)
				if others[1] and others[1].Name == "Ann" then client.Server:Import("Jar").jars += 1 end
			end },
			Always = function(server) assert(server:Import("Jar").jars < 2, "two jars") end,
		})
	end)
	it("counts on everyone", function()
		local server = play()
		server:Explore({ Always = function(server)
			assert(#server:Run(function() return game.Players:GetPlayers() end) == 3, "somebody is missing")
		end })
	end)
	it("spoils the next", function() isSpoilt = true end)
	it("fails only after another", function()
		play():Explore({ Players = 1, Steps = 1 })
		assert(not isSpoilt, "spoilt")
	end)
	it("kicks after a moment", function() play({ PlaceId = 9 }):Explore({ Players = 1, Steps = 0 }) end)
	it("tells its way", function()
		local way, actions = "", {}
		for _, name in { "a", "b", "c" } do actions[name] = function() way ..= name end end
		play():Explore({ Players = 1, Steps = 40, Faults = false, Actions = actions })
		print("way: " .. way)
	end)
	it("misspells", function() play():Explore({ Step = 5 }) end)
end`;

const cwd = folderWith({
	...luauPackage("Jar", { server: SERVER, client: "return { Init = function() end }" }),
	"Packages/Jar/Net.luau": `local Lading = require(game.ReplicatedStorage.Lading)
		return Lading.Messages(script, { Ignored = Lading.ToServer(Lading.Schema.boolean()) })`,
	"Packages/Jar/Jar.play.spec.luau": SPEC,
});
const { stdout } = await lading(["test"], { cwd });
const reportOf = (title: string) =>
	stdout.split(/^(?=pass|FAIL|Explored)/m).find((part) => part.includes(`> ${title}\n`)) ?? stdout;

for (const title of ["returns everyone", "leaves out faults and exploits", "overtakes a call"]) {
	test(`Explore ${title}`, () => assert.match(reportOf(title), /^pass/));
}

test("a spec's own actions and players are printed by name", () => {
	const report = reportOf("takes actions");
	assert.match(report, /`ann` is the client of Ann/);
	assert.equal(report.match(/options\.Actions\["Pass jar"\]\(player2, \{ ann \}\)/g)?.length, 2, report);
	assert.match(report, /options\.Always\(server\)\n\s+Repeat it with: lading test .* --seed 1 --signals deferred/);
});

test("shrinking keeps the players that a rule counts on", () => {
	const report = reportOf("counts on everyone");
	assert.equal(report.match(/local player\d = server:Join/g)?.length, 3, report);
});

test("a failure that does not repeat says so", () => {
	assert.match(reportOf("fails only after another"), /spoilt[^]*It did not fail again when repeated/);
});

test("a player who is kicked a moment after each join has not got back in", () => {
	assert.match(reportOf("kicks after a moment"), /Player1 cannot get back in/);
});

test("a misspelt option is refused", () => {
	assert.match(reportOf("misspells"), /Explore has no option Step\. It has Actions, Always, /);
});

test("--seeds explores a different way under each seed", async () => {
	const { stdout: report } = await lading(
		["test", "--grep", "tells its way", "--seeds", "3", "--signals", "deferred"],
		{ cwd },
	);
	const ways = report.match(/way: \w*/g) ?? [];
	assert.equal(new Set(ways).size, 3, report);
});

test("what was never reached is named", () => {
	assert.match(stdout, /Explored \d+ steps in 6 runs\.\n/);
	assert.match(stdout, /Remotes that no client script called:\n {2}Unused\n/);
	assert.match(stdout, /Messages .*:\n {2}Jar\.Ignored\n/);
});
