import { testEverywhere } from "./support/each";
import { has, mentions, same, test } from "./support/harness";
import { netOf, netPackage, PRINT_COINS, PRINT_SOLD, remoteOf, SHOP, type Endpoint } from "./support/net";
import { play } from "./support/play";
import { init } from "./support/sketches";

testEverywhere("what is sent before a client has booted arrives once it has, in order across packages", (setup) => {
	const messages = "Say = Lading.ToClient(S.string(9))";
	const listen = `Net.Say:On(context, print) task.wait(0.1) print("+" .. context.Name)`;
	const greet = `local A = require(script.Parent.Parent.Parent.A.Shared.Net)
			Players.PlayerAdded:Connect(function(player)
				A.Say:Send(player, "a1") Net.Say:Broadcast("b1") A.Say:Broadcast("a2") Net.Say:Send(player, "b2")
			end)`;
	const packages = [
		netPackage("A", messages, "", listen),
		netPackage("B", messages, greet, listen, { needs: `"A"` }),
	];
	same(play(packages, setup).said("Player1"), "+A +B a1 b1 a2 b2");
});

test("events, changes of state and replies keep their order", () => {
	const server = `Net.Buy:Handle(context, function()
		for coins = 1, 2 do Net.Coins:Set(coins) Net.Sold:Broadcast("sold") end
		return true
	end)`;
	const client = `Net.Sold:On(context, function() print("with", Net.Coins:Get()) end)
		task.delay(0.1, function() print(Net.Buy:Call({ Hat = "", Count = 1 })) end)`;
	same(play([netPackage("Shop", SHOP, server, client)]).said("Player1"), "with 1 with 2 true");
});

test("what is sent before its listener exists waits for it, on both sides", () => {
	const server = `context:OnPlayer(function(player) Net.Sold:Send(player, "early") end)
		task.delay(0.8, function()
			Net.Wave:On(context, function() print("wave") end)
			Net.Buy:Handle(context, function() print("buy") return true end)
		end)`;
	const client = `task.delay(0.3, function() ${PRINT_SOLD} end)
		task.spawn(function() Net.Wave:Send() task.defer(Net.Wave.Send, Net.Wave) print(Net.Buy:Call({ Hat = "", Count = 1 })) end)`;
	const { session, said, complaints } = play([netPackage("Shop", SHOP, server, client)]);
	session.advance(0.5);
	same(said("server"), "wave buy wave", "server");
	same(said("Player1"), "early true", "Player1");
	same(complaints(), "");
});

test("a message that nothing listens to is named once, but not while its side is still starting", () => {
	const server = "context:OnPlayer(function(player) for _ = 1, 2 do Net.Sold:Send(player, 'hat') end end)";
	const forgotten = play([netPackage("Shop", SHOP, server, "Net.Wave:Send() Net.Wave:Send()")]);
	forgotten.session.advance(20);
	mentions(forgotten.complaints("server"), "Wave has waited 5 s", "(message-unheard)");
	mentions(forgotten.complaints("Player1"), "Sold has waited 5 s", "(message-unheard)");
	same(forgotten.lines.size(), 2);

	const slow = play([netPackage("Shop", SHOP, server, `task.wait(8) ${PRINT_SOLD}`)]);
	slow.session.advance(20);
	same(slow.said("Player1"), "hat hat");
	same(has(slow.complaints(), "message-unheard"), false, "a warning during the slow start");
});

test("either side may require the module long after the other has used it", () => {
	const late = (body: string) =>
		init(`task.delay(0.6, function() local Net = require(script.Parent.Parent.Shared.Net) ${body} end)`);
	const lateServer = netPackage("Shop", SHOP, "", `Net.Wave:Send() ${PRINT_COINS}`, {
		server: late(`Net.Coins:Set(7) Net.Wave:On(context, function() print("wave") end)`),
	});
	const first = play([lateServer]);
	same(first.said("server"), "wave", "the late server");
	same(first.said("Player1"), "0 7", "its client");
	same(first.complaints(), "");

	const count = `context:OnPlayer(function(player)
		context:WaitForClient(player) Net.Sold:Send(player, "hat") for coins = 1, 600 do Net.Coins:Set(coins) end
	end)`;
	const second = play([
		netPackage("Shop", SHOP, count, "", { client: late(`print(Net.Coins:Get()) ${PRINT_SOLD}`) }),
	]);
	second.session.advance(0.5);
	same(second.said("Player1"), "600 hat", "the late client");
	same(second.complaints(), "");
});

test("a full queue is reported in a line, and crowds out no other message", () => {
	const messages = "Tick = Lading.ToClient(S.integer(1, 9999)), Sold = Lading.ToClient(S.string(9))";
	const server = `Players.PlayerAdded:Connect(function(player)
		for tick = 1, 3000 do Net.Tick:Send(player, tick) end Net.Sold:Send(player, "hat")
	end)`;
	const client = `local last Net.Tick:On(context, function(tick) last = tick end)
		Net.Sold:On(context, function(hat) print(last, hat) end)`;
	const { said, complaints, lines } = play([netPackage("Shop", messages, server, client)]);
	same(said("Player1"), "1024 hat");
	mentions(complaints(), "Tick for Player1, whose client has not started", "(message-overflow)");
	same(lines.size(), 2);

	const unheard = play([netPackage("Shop", SHOP)]);
	for (const _ of $range(1, 1100)) {
		netOf(unheard.session.server).Sold.Broadcast("hat");
		unheard.session.step();
	}
	mentions(unheard.complaints("Player1"), "Sold, which nothing on this client listens to", "(message-overflow)");
});

test("a client's messages keep their order across packages, and those of a frame share one call", () => {
	const messages = "Say = Lading.ToServer(S.string(9))";
	const listen = "_G[context.Name] = Net Net.Say:On(context, function(_, text) print(text) end)";
	const packages = ["A", "B"].map((name) => netPackage(name, messages, listen, "_G[context.Name] = Net"));
	const { session, said } = play(packages);
	const { sharedGlobals } = session.clients[0].side;
	let calls = 0;
	(remoteOf(session.server).expose() as RemoteEvent).OnServerEvent.Connect(() => calls++);
	const sayIn = (name: string) => (sharedGlobals.get(name) as Record<string, Endpoint>).Say;
	for (const text of ["B1", "A1", "A2", "B2"]) sayIn(text.sub(1, 1)).Send(text);
	session.advance(0.2);
	same(said("server"), "B1 A1 A2 B2");
	same(calls, 1, "remote calls");
});

test("what waits for the server to require its module is named, and never counts against the player's rate", () => {
	const server = init(`context:OnRefused(print) task.delay(8, function() _G.heard = 0
		require(script.Parent.Parent.Shared.Net).Wave:On(context, function() _G.heard += 1 end) end)`);
	const client = "for _ = 1, 100 do Net.Wave:Send() end";
	const { session, said, complaints } = play([netPackage("Shop", SHOP, "", client, { server })]);
	session.advance(8);
	same(session.server.sharedGlobals.get("heard"), 40, "messages heard");
	same(said("server"), "", "refusals");
	same(complaints("server"), "");
	mentions(complaints("Player1"), "(message-overflow)", "Wave has waited 5 s, and nothing on the server listens");
});

test("calls that have timed out leave room among those that wait for the server to require its module", () => {
	const messages = "Ask = Lading.Request(S.nothing(), S.boolean(), { PerSecond = 0.5, Timeout = 1 })";
	const server = init(`task.delay(2.7, function()
		require(script.Parent.Parent.Shared.Net).Ask:Handle(context, function() return true end) end)`);
	const client = "for _ = 1, 3 do print((pcall(Net.Ask.Call, Net.Ask))) end";
	const { session, said, complaints } = play([netPackage("Shop", messages, "", client, { server })]);
	session.advance(3);
	same(said("Player1"), "false false true", "whether each call succeeded");
	same(complaints(), "");
});
