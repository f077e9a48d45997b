import { gameOf } from "../../headless/game";
import { createExperience, outcomes } from "./support/experience";
import { has, mentions, same, test } from "./support/harness";
import { thrownBy } from "./support/net";

const YEAR = 365 * 86_400;
const GREETER = `players.PlayerAdded:Connect(function(player) print("added", game.JobId:sub(-1)) end)
	players.PlayerRemoving:Connect(function(player) print("removing", game.JobId:sub(-1)) end)`;
const TICKER = `while true do task.wait(1) print(game.JobId:sub(-1)) end`;

test("servers share one clock, which starts at the given date", () => {
	const { start, heard } = createExperience({ date: 2_000_000_000 });
	start(`task.wait(5) print(os.time(), time())`);
	heard(2);
	start(`task.wait(3) print(os.time(), time())`);
	same(heard(3), "2000000005 5 | 2000000005 3");
});

test("one server closes while the others go on", () => {
	const { experience, start, heard } = createExperience();
	const closing = start(`game:BindToClose(function(reason) task.wait(2) print(reason.Name) end)`);
	const other = start(TICKER);
	closing.close();
	same(heard(), "1 | DeveloperShutdown | 1", "the other server played during the close");
	same(closing.state, "ended");
	same(experience.servers.size() === 1 && experience.servers[0], other);
	mentions(
		thrownBy(() => closing.join()),
		"closed or crashed",
	);
});

test("players leave before or after the BindToClose callbacks begin, by seed", () => {
	const closeWithPlayer = (seed: number) => {
		const { start, heard } = createExperience({ seed });
		const server = start(`game:BindToClose(function() print(#players:GetPlayers()) end)`);
		server.join();
		server.close();
		return heard();
	};
	same(closeWithPlayer(1), "1", "under the first seed");
	same(outcomes(8, closeWithPlayer), "0, 1");
});

test("a crash after some writes stores just those, and answers all but the last", () => {
	const { experience, dataStores, start, heard } = createExperience();
	const server = start(`store:SetAsync("a", 1) print("a")
		for _, key in { "b", "c" } do task.spawn(function() store:SetAsync(key, 1) print(key) end) end`);
	server.crashAfterWrites(2);
	same(heard(1), "a", "the answers");
	same(server.state, "ended");
	same(dataStores.get("S", "b"), 1, "the last write before the crash");
	same(dataStores.get("S", "c"), undefined, "a write that was due in the same frame");
	same(experience.isQuiet(), true, "an ended server's calls are not under way");
});

test("a frozen server stalls while its clients and the others go on, and then catches up at once", () => {
	const { start, heard } = createExperience({ client: `task.wait(2) print("client")` });
	const frozen = start(`${GREETER} ${TICKER}`);
	const [, leaver] = [frozen.join(), frozen.join()];
	start(TICKER);
	heard();
	frozen.freeze(3.5);
	frozen.remove(leaver);
	same(heard(3.2), "1 | 1 | client | 1", "during the stall");
	mentions(
		thrownBy(() => frozen.join()),
		"stalled",
	);
	same(heard(0.5), "removing 0 | 0", "after it");
});

test("a skip lets calls finish, moves every clock, and runs what fell due once", () => {
	const { experience, start, heard } = createExperience({ client: `task.wait(60) print("client", os.date("!%Y"))` });
	const server =
		start(`task.spawn(function() store:UpdateAsync("key", function() return 1 end) print("saved", os.date("!%Y")) end)
		local began = os.clock() while true do task.wait(60) print((os.clock() - began) // 86400, os.date("!%Y")) end`);
	experience.skip(YEAR);
	same(heard(), "saved 2025 | 365 2026");
	server.join();
	heard(1);
	const { frame } = experience;
	experience.skip(YEAR);
	same(heard(), "730 2027 | client 2027");
	same(experience.frame - frame, 1, "the frames that a year took");
});

test("a frame's wait is still a frame after a century", () => {
	const { experience, start, heard } = createExperience();
	start(
		`task.wait(9) local frames = 0 task.delay(1, function() print(frames) end) while true do task.wait() frames += 1 end`,
	);
	experience.skip(100 * YEAR);
	const frames = tonumber(heard(1.1))!;
	assert(math.abs(frames - 60) <= 1, `a second had ${frames} frames`);
});

test("a user who joins another server is removed from the first some seconds later", () => {
	const { experience, start, heard } = createExperience();
	const [first, second] = [start(GREETER), start(GREETER)];
	const old = first.join({ userId: 7 });
	const current = second.join({ userId: 7 });
	same(old.isCutOff, true);
	same(experience.findClient(7), current);
	same(heard(4), "added 0 | added 1", "both have the player");
	same(heard(2), "removing 0");
});

test("a user who comes back before the first server has noticed leaves it first", () => {
	const { start, heard } = createExperience();
	const [first, second] = [start(GREETER), start("")];
	for (const server of [first, second, first]) server.join({ userId: 7 });
	same(heard(11), "added 0 | removing 0 | added 0");
});

test("what a user owns and is lasts across servers, and launch data does not", () => {
	const { start, heard } = createExperience();
	const source = `local player = players.PlayerAdded:Wait()
		print(market:UserOwnsGamePassAsync(7, 1), market:UserOwnsGamePassAsync(7, 2), player:GetRankInGroup(5), player:IsInGroup(6),
			game:GetService("GroupService"):GetGroupsAsync(7)[1].Role, player.MembershipType.Name, player:GetJoinData().LaunchData)`;
	start(source).join({ userId: 7, passes: [1], groups: new Map([[5, 255]]), premium: true, launchData: "code" });
	same(heard(1), "true false 255 false Owner Premium code");
	start(source).join({ userId: 7 });
	same(heard(1), "true false 255 false Owner Premium ");
});

test("a client knows of its user's Premium and launch data", () => {
	const { start, heard } = createExperience({
		client: `print(player.MembershipType.Name, player:GetJoinData().LaunchData)`,
	});
	start("").join({ premium: true, launchData: "code" });
	same(heard(1), "Premium code");
});

test("a message reaches every server that listens, and the others late", () => {
	const { start, heard } = createExperience();
	const listen = `messaging:SubscribeAsync("t", function(message) print(game.JobId:sub(-1), message.Data) end)`;
	start(`${listen} messaging:PublishAsync("t", "hi")`);
	start(listen);
	start(listen);
	same(heard(0.3), "0 hi");
	same(heard(0.5), "1 hi | 2 hi");
});

test("under other seeds messages overtake each other, or are lost with a remark", () => {
	const play = (seed: number) => {
		const { start, heard, remarks } = createExperience({ seed });
		start(`messaging:SubscribeAsync("t", function(message) print(message.Data) end)`);
		start(`task.wait(2) messaging:PublishAsync("t", "a") messaging:PublishAsync("t", "b")`);
		const text = heard(8);
		same(has(remarks(), "Roblox does not promise delivery"), text.size() < 5, "a remark for a loss");
		return text.size() < 5 ? "lost" : text;
	};
	same(outcomes(16, play), "a | b, b | a, lost");
});

test("a server has a limit of subscriptions, and a topic one of messages a minute", () => {
	const { start, heard, remarks } = createExperience();
	start(`local count, got = 0, 0
		while pcall(messaging.SubscribeAsync, messaging, tostring(count), function() got += 1 end) do count += 1 end
		for _ = 1, 125 do messaging:PublishAsync("0", 1) end print(count, got)`);
	same(heard(9), "20 120");
	mentions(remarks(), "limit of messages a minute");
});

const MATCH = `players.PlayerAdded:Connect(function(player)
		local data = player:GetJoinData()
		print(game.PlaceId, game.PrivateServerId ~= "", data.SourcePlaceId, data.Members and #data.Members, data.TeleportData and data.TeleportData.map)
	end)
	game:BindToClose(function(reason) print(reason.Name) end)`;
const PLACES = new Map([[20, MATCH]]);
const FAILURES = `teleports.TeleportInitFailed:Connect(function(player, result, _, placeId, options) print(result.Name, placeId, options:GetTeleportData()) end)
	local options = Instance.new("TeleportOptions") options:SetTeleportData("data")`;

test("a party teleports to one reserved server with its data, which closes once it is empty", () => {
	const client = `local data = teleports:GetLocalPlayerTeleportData() if data then print(data.map, data.part, teleports:GetTeleportSetting("s")) end
		teleports:SetTeleportSetting("s", "kept")`;
	const { experience, start, heard } = createExperience({ places: PLACES, client });
	const lobby = start(`task.wait(1) local options = Instance.new("TeleportOptions")
		options.ShouldReserveServer = true options:SetTeleportData({ map = "Ice", part = workspace })
		print(teleports:TeleportAsync(20, players:GetPlayers(), options).PrivateServerId ~= "")`);
	lobby.join();
	lobby.join();
	same(heard(4), "true | 20 true 1 2 Ice | 20 true 1 2 Ice | Ice nil kept | Ice nil kept");
	const match = gameOf(experience.teleports[0].arrival!);
	same(lobby.clients.size(), 0, "players in the lobby");
	same(match.clients.size(), 2, "players in the match");
	for (const arrived of match.clients) match.remove(arrived);
	same(heard(29), "", "an empty server lingers");
	same(heard(2), "ServerEmpty");
	same(lobby.state, "running", "a held server stays");
});

test("a teleport fills a public server before it starts one, and keeps out of a reserved one", () => {
	const { experience, start, heard } = createExperience({ places: PLACES });
	const lobby = start(`local code = teleports:ReserveServerAsync(20) task.wait(1)
		for index, player in players:GetPlayers() do
			if index == 1 then teleports:TeleportToPrivateServer(20, code, { player }) else teleports:TeleportAsync(20, { player }) end
		end`);
	for (const _ of $range(1, 3)) lobby.join();
	heard(4);
	same(experience.servers.map(({ clients }) => clients.size()).join(" "), "0 1 2");
});

test("a server does not trust the data of a teleport that a client began", () => {
	const client = `if game.PlaceId == 1 then teleports:Teleport(20, player, { map = "Ice" }) else print(teleports:GetLocalPlayerTeleportData().map) end`;
	const { start, heard } = createExperience({ places: PLACES, client });
	start("").join();
	same(heard(3), "20 false nil nil nil | Ice");
});

test("under other seeds a player may arrive before the last server has noticed", () => {
	const play = (seed: number) => {
		const { start, heard } = createExperience({ seed, places: new Map([[20, GREETER]]) });
		start(`${GREETER} teleports:TeleportAsync(20, { players.PlayerAdded:Wait() })`).join();
		return heard(8);
	};
	same(outcomes(8, play), "added 0 | added 1 | removing 0, added 0 | removing 0 | added 1");
});

for (const [result, call] of [
	["Unauthorized", `options.ReservedServerAccessCode = "guess"`],
	["GameEnded", `options.ServerInstanceId = "gone"`],
	["IsTeleporting", `teleports:TeleportAsync(30, { player })`],
]) {
	test(`a teleport fails with ${result}`, () => {
		const { start, heard } = createExperience({ places: PLACES });
		start(
			`${FAILURES} local player = players.PlayerAdded:Wait() ${call} teleports:TeleportAsync(20, { player }, options)`,
		).join();
		same(heard(3), `${result} 20 data`);
	});
}

test("a teleport to a full server fails", () => {
	const { start, heard } = createExperience({ places: PLACES });
	const full = start("", { placeId: 20 });
	full.server.service("Players").set("MaxPlayers", 1);
	full.join();
	start(
		`${FAILURES} options.ServerInstanceId = "${full.jobId}" teleports:TeleportAsync(20, { players.PlayerAdded:Wait() }, options)`,
	).join();
	same(heard(3), "GameFull 20 data");
});

test("a failed teleport leaves its player there, and can be tried again with the options that it gives", () => {
	const { experience, start, heard } = createExperience({ places: PLACES });
	experience.failTeleports({ seconds: 1.5 });
	const client =
		start(`local options = Instance.new("TeleportOptions") options.ShouldReserveServer = true options:SetTeleportData({ map = "Ice" })
		teleports:TeleportAsync(20, { players.PlayerAdded:Wait() }, options)
		local player, result, _, placeId, again = teleports.TeleportInitFailed:Wait()
		print(result.Name) teleports:TeleportAsync(placeId, { player }, again)`).join();
	same(heard(1.5), "Failure");
	same(client.connected, true, "the player is still there");
	same(heard(3), "20 true 1 nil Ice");
});

test("teleports refuse options that conflict, and Studio", () => {
	const attempt = (setUp: string, studio: boolean) => {
		const { start, heard } = createExperience({ places: PLACES, studio });
		start(`${FAILURES} ${setUp} teleports:TeleportAsync(20, { players.PlayerAdded:Wait() }, options)`).join();
		return heard(3);
	};
	mentions(attempt(`options.ShouldReserveServer = true options.ServerInstanceId = "x"`, false), "Incompatible");
	mentions(attempt("", true), "403", "Studio");
});

test("a teleport to a place outside the experience only leaves", () => {
	const { experience, start, heard } = createExperience();
	start(`${GREETER} teleports:TeleportAsync(99, { players.PlayerAdded:Wait() })`).join();
	same(heard(3), "added 0 | removing 0");
	same(experience.teleports[0].state, "left");
});
