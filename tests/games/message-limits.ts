import type { Side } from "../../headless/side";
import { has, mentions, same, test } from "./support/harness";
import { countBytes, netOf, netPackage, RAW_REMOTE, withNet } from "./support/net";
import { play, prepare } from "./support/play";
import { exportsOfLoader, reachableFrom } from "./support/reachable";
import { init, packageOf } from "./support/sketches";

/** Counts what is heard and what is refused, in `_G.counts`. */
const TALLY = `_G.counts = {}
	local function tally(...) local key = table.concat({ ... }, " ") _G.counts[key] = (_G.counts[key] or 0) + 1 end
	context:OnRefused(function(player, name, reason) tally(player.Name, name, reason) end)`;

function tallyOf(server: Side) {
	const counts = server.sharedGlobals.get("counts") as Map<string, number>;
	return [...counts]
		.map(([key, count]) => `${key}: ${count}`)
		.sort()
		.join(", ");
}

test("each player may send 20 of each message a second, with a burst of 40, unless PerSecond says otherwise", () => {
	const messages = `Wave = Lading.ToServer(S.nothing()), Vote = Lading.ToServer(S.nothing(), { PerSecond = 0.2 })`;
	const server = `${TALLY} for name, message in Net do message:On(context, function(player) tally(player.Name, name) end) end`;
	const { session, complaints } = play([netPackage("Game", messages, server)], {}, 2);
	const [first, second] = session.clients.map(({ side }) => netOf(side));
	for (const _ of $range(1, 50)) first.Wave.Send();
	for (const _ of $range(1, 3)) first.Vote.Send();
	second.Wave.Send();
	session.advance(0.1);
	same(
		tallyOf(session.server),
		"Player1 Vote rate: 2, Player1 Vote: 1, Player1 Wave rate: 10, Player1 Wave: 40, Player2 Wave: 1",
	);
	mentions(complaints(), "The server refused Wave from Player1, as it came more often", "(message-refused)");

	for (const _ of $range(1, 600)) {
		first.Wave.Send();
		session.step();
	}
	const heard = (session.server.sharedGlobals.get("counts") as Map<string, number>).get("Player1 Wave")! - 40;
	assert(math.abs(heard - 200) <= 2, `${heard} in ten seconds`);
});

test("a Call that is over a limit throws at once, with the reason", () => {
	const messages = "Slow = Lading.Request(S.nothing(), S.nothing(), { Timeout = 99 })";
	const server = `${TALLY} Net.Slow:Handle(context, function() tally("handled") task.wait(50) end)`;
	const client = `task.spawn(function() for _ = 1, 2 do
		for _ = 1, 41 do task.spawn(function() print(string.match(select(2, pcall(Net.Slow.Call, Net.Slow)), "failed: (%a+ %a+)")) end) end
		task.wait(3)
	end end)`;
	const { session, said } = play([netPackage("Game", messages, server, client)]);
	session.advance(3);
	same(tallyOf(session.server), "Player1 Slow busy: 40, Player1 Slow rate: 2, handled: 40");
	same(said("Player1"), `it was${" too many".rep(40)} it was`);
});

test("a player's bytes are limited too, unless the message has a PerSecond of its own", () => {
	const received = (options: string, others = "") => {
		const messages = `Blob = Lading.ToServer(S.buffer(50000), { ${options} }), ${others}`;
		const server = `${TALLY} Net.Blob:On(context, function() tally("heard") end)`;
		const { session } = play([netPackage("Game", messages, server)]);
		for (const _ of $range(1, 10)) netOf(session.clients[0].side).Blob.Send(buffer.create(50_000));
		session.advance(0.1);
		return tallyOf(session.server);
	};
	const limited = "Player1 Blob bytes: 7, heard: 3";
	same(received(""), limited, "by default");
	same(received("PerSecond = 10"), "heard: 10", "with its own rate");
	same(
		received("", "Other = Lading.ToServer(S.buffer(200000), { PerSecond = 9 })"),
		limited,
		"beside another's rate",
	);
	same(received("", "Other = Lading.ToServer(S.buffer(900000))"), limited, "beside a large message");
});

test("values past the rate are refused without being read", () => {
	const picks = "S.where(S.array(S.boolean(), 1000), function() _G.reads = (_G.reads or 0) + 1 return true end)";
	for (const kind of ["ToServer", "Request"]) {
		const isCall = kind === "Request";
		const messages = `Pick = Lading.${kind}(${picks}${isCall ? ", S.nothing()" : ""})`;
		const server = `${TALLY} Net.Pick:${isCall ? "Handle" : "On"}(context, function() tally("heard") end)`;
		const value = `string.pack("<${isCall ? "xx" : ""}I2", 1000) .. string.rep(string.char(0), 125)`;
		const client = `${RAW_REMOTE}:FireServer(buffer.fromstring(string.char(3) .. string.rep(${value}, 5000)))`;
		const { session } = play([netPackage("Game", messages, server, client)]);
		same(session.server.sharedGlobals.get("reads"), 40, `${kind}: values read`);
		mentions(tallyOf(session.server), "heard: 40", "Player1 Pick rate");
	}
});

test("a player who has spent their bytes is still heard on a message with its own rate", () => {
	const messages = "Blob = Lading.ToServer(S.buffer(60000)), Aim = Lading.ToServer(S.boolean(), { PerSecond = 30 })";
	const server = `${TALLY} for name, message in Net do message:On(context, function() tally(name) end) end`;
	const client = "for _ = 1, 9 do Net.Blob:Send(buffer.create(60000)) Net.Aim:Send(true) end";
	mentions(tallyOf(play([netPackage("Game", messages, server, client)]).session.server), "Aim: 9", "Blob: 3");
});

test("large replies keep to a budget, which is looked at before the handler runs, even one that yields", () => {
	for (const delay of ["", "task.wait(0.2)"]) {
		const messages = "Map = Lading.Request(S.nothing(), S.buffer(65000), { Timeout = 3 })";
		const server = `${TALLY} Net.Map:Handle(context, function() _G.handled = (_G.handled or 0) + 1 ${delay} return buffer.create(65000) end)`;
		const client = "for _ = 1, 40 do task.spawn(pcall, Net.Map.Call, Net.Map) end";
		const meter = countBytes();
		const { session } = play([netPackage("Game", messages, server, client)], { onSend: meter.onSend });
		session.advance(9);
		const handled = session.server.sharedGlobals.get("handled") as number;
		assert(handled >= 4 && handled <= 6, `the handler ran ${handled} times`);
		same(meter.bytes.idiv(65_000), handled, "replies sent");
		same(tallyOf(session.server), `Player1 Map bytes: ${40 - handled}`, "calls refused");
	}
});

test("an honest client that asks for more than the budget of replies is slowed, and gets every reply", () => {
	const messages = "Chunk = Lading.Request(S.integer(1, 9), S.buffer(50000))";
	const server = "Net.Chunk:Handle(context, function() return buffer.create(50000) end)";
	const client = "for index = 1, 8 do task.spawn(function() Net.Chunk:Call(index) print(index) end) end";
	const { session, said, complaints } = play([netPackage("Game", messages, server, client)]);
	session.advance(5);
	same(said("Player1"), "1 2 3 4 5 6 7 8");
	same(complaints(), "");
});

test("a bounded Vector3 is checked on both sides", () => {
	const messages = "Aim = Lading.ToServer(S.struct({ At = S.Vector3(1) }))";
	const server = `${TALLY} Net.Aim:On(context, function() tally("heard") end)`;
	const client = `Net.Aim:Send({ At = Vector3.new(1, 2, 3).Unit })
		print(select(2, pcall(Net.Aim.Send, Net.Aim, { At = Vector3.one })):match("Aim[^\\n]*"))
		${RAW_REMOTE}:FireServer(buffer.fromstring(string.char(3) .. string.pack("<fff", 0, 2, 0)))`;
	const { session, said } = play([netPackage("Game", messages, server, client)]);
	same(said("Player1"), "Aim.At is (1, 1, 1), but must be finite, and at most 1 long.");
	same(tallyOf(session.server), "Player1 Aim malformed: 1, heard: 1");
});

test("one message of the largest size does not cost a player their next", () => {
	const messages = "Upload = Lading.ToServer(S.buffer(500000)), Ask = Lading.Request(S.nothing(), S.boolean())";
	const server = "Net.Ask:Handle(context, function() return true end)";
	const client = "Net.Upload:Send(buffer.create(500000)) task.wait(0.1) print(Net.Ask:Call())";
	const { said, complaints } = play([netPackage("Game", messages, server, client)]);
	same(said("Player1"), "true");
	same(complaints(), "");
});

test("a client cannot have a large State sent to it again and again", () => {
	const messages = "World = Lading.State(S.buffer(50000), buffer.create(50000))";
	const client = `context:EachFrame(function() ${RAW_REMOTE}:FireServer("resend", 1) end)`;
	let sent = 0;
	const onSend = (values: unknown) => (sent += typeIs((values as Array<unknown>)[0], "buffer") ? 1 : 0);
	play([netPackage("Game", messages, "", client)], { onSend }).session.advance(4);
	assert(sent > 5 && sent < 12, `it was sent ${sent} times`);
});

test("the server asks a `where` itself, and one that throws or yields only refuses its value", () => {
	const messages = `Pick = Lading.ToServer(S.where(S.integer(1, 4), function(value)
		if game:GetService("RunService"):IsClient() or value == 4 then return true end
		if value == 1 then error("no") elseif value == 2 then coroutine.yield() end
	end))`;
	const server = `${TALLY} Net.Pick:On(context, function(_, value) tally(value) end)`;
	const { session } = play([netPackage("Game", messages, server, "for value = 1, 4 do Net.Pick:Send(value) end")]);
	same(tallyOf(session.server), "4: 1, Player1 Pick malformed: 3");
});

test("a player outside a package's Audience is not heard, and learns nothing, whatever ids they try", () => {
	const messages = "Ban = Lading.Request(S.nothing(), S.nothing()), Log = Lading.State(S.string(9), 'CANARY')";
	const server = withNet(
		`${TALLY} Net.Ban:Handle(context, function() tally("banned") end)`,
		"Audience = function() end",
	);
	const probe = init(`local remote = ${RAW_REMOTE}
		remote.OnClientEvent:Connect(function(first) print(typeof(first)) end)
		for id = 1, 2 do remote:FireServer(buffer.fromstring(string.char(id * 2 + 1, 0, 0))) remote:FireServer("resend", id) end`);
	const { session, said } = play([
		netPackage("Admin", messages, "", "", { server }),
		packageOf("Probe", { client: probe }),
	]);
	same(tallyOf(session.server), "Player1 (packet) malformed: 1, Player1 Ban audience: 1");
	same(said("Player1"), "", "what the player was sent");
});

test("with 50 players, one who floods and one who sends 10 MB, every other request is answered, and the log is short", () => {
	const messages = "Buy = Lading.Request(S.array(S.integer(0, 999), 100), S.integer(0, 999))";
	const server = `${TALLY} Net.Buy:Handle(context, function(_, order) task.wait(0.05) return #order end)`;
	const client = `task.spawn(function()
		local name, remote = Players.LocalPlayer.Name, ${RAW_REMOTE}
		if name == "Player1" then
			local calls = buffer.fromstring(string.char(3) .. string.rep(string.char(0), 3000))
			while task.wait() do for call = 1, 8 do remote:FireServer(if call % 2 == 0 then calls else { call }) end end
		elseif name == "Player2" then
			local huge = buffer.create(10 * 2 ^ 20)
			buffer.writeu8(huge, 0, 3)
			for _ = 1, 3 do remote:FireServer(huge) task.wait(1) end
		else
			for round = 1, 10 do assert(Net.Buy:Call(table.create(round, 7)) == round) end
			print("answered")
		end
	end)`;
	const { session, said, lines } = play(
		[netPackage("Shop", messages, server, client)],
		{ scriptTimeout: math.huge },
		50,
	);
	session.advance(3);
	same(session.clients.filter(({ side }) => said(side.name) === "answered").size(), 48);
	const counts = tallyOf(session.server);
	mentions(counts, "Player1 Buy rate", "Player2 Buy rate");
	same(counts.gsub("Player[12] [^,]*,? ?", "")[0], "");

	for (const client of session.clients) if (client.side.name !== "Player1") client.leave();
	session.advance(30);
	const logged = lines.filter(({ kind }) => kind !== "print");
	same(logged.size(), 4, logged.map(({ text }) => text).join("\n"));
	assert(logged.every(({ text }) => has(text, "(message-refused)")));
});

test("a player who leaves takes their queues, their calls and their state along", () => {
	const messages = `Unheard = Lading.ToServer(S.buffer(999)), Ask = Lading.Request(S.nothing(), S.nothing()),
		News = Lading.ToClient(S.buffer(999)), Coins = Lading.State(S.number(), 0)`;
	const server = `_G.players = setmetatable({}, { __mode = "k" })
		Net.Ask:Handle(context, function() task.wait(1) end)
		Players.PlayerAdded:Connect(function(player)
			_G.players[player] = true
			Net.Coins:SetFor(player, 1) Net.News:Send(player, buffer.create(999))
		end)`;
	const client = `Net.Unheard:Send(buffer.create(999)) task.spawn(Net.Ask.Call, Net.Ask) print("asked")`;
	const { session, said, complaints } = prepare([netPackage("Game", messages, server, client)]);
	session.start();
	const heldByMessages = () => {
		const { sharedGlobals } = session.server;
		const held = reachableFrom(exportsOfLoader(session.server, "messages"));
		return [...(sharedGlobals.get("players") as Set<defined>)].filter((player) => held.has(player)).size();
	};
	const booted = session.join();
	session.runUntil(() => said("Player1") === "asked", 5);
	session.advance(0.2);
	const booting = session.join();
	session.step();
	same(heldByMessages(), 2);
	for (const client of [booted, booting]) client.leave();
	session.advance(121);
	same(heldByMessages(), 0);
	mentions(complaints(), "Unheard has waited");
});
