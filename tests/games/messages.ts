import { has, mentions, same, test } from "./support/harness";
import { contextOf, LADING, netOf, netPackage, netSource, RAW_REMOTE, SHOP, withNet } from "./support/net";
import { play, prepare, type Setup } from "./support/play";
import { folder, init, instance, module, packageOf } from "./support/sketches";

const PRINT_SOLD = "Net.Sold:On(context, print)";

function inEveryMode(body: (setup: Setup) => void) {
	for (const seed of $range(1, 6)) body({ seed, signals: seed % 2 === 0 ? "deferred" : "immediate" });
}

test("all four kinds work, and a client's State is current before its first Init", () =>
	inEveryMode((setup) => {
		const server = `
			Net.Coins:Set(50)
			Net.Wave:On(context, function(player) print("wave", player.Name) end)
			Net.Aim:On(context, function(_, aim) print("aim", aim.Y) end)
			Net.Buy:Handle(context, function(player, order)
				task.wait(0.1)
				Net.Coins:SetFor(player, Net.Coins:Get(player) - order.Count)
				Net.Sold:Broadcast(order.Hat)
				return true
			end)`;
		const client = `
			print(Net.Coins:Get())
			Net.Coins:Observe(context, print) ${PRINT_SOLD}
			if Players.LocalPlayer.Name == "Player1" then
				task.delay(0.5, function()
					Net.Wave:Send()
					print(Net.Buy:Call({ Hat = "Cap", Count = 9 }))
					Net.Aim:Send(Vector3.new(1, 2, 3))
				end)
			end`;
		const { session, said, complaints } = play([netPackage("Shop", SHOP, server, client)], setup, 2);
		session.advance(1);
		same(said("server"), "wave Player1 aim 2");
		same(`${said("Player1")} | ${said("Player2")} ${complaints()}`, "50 50 41 Cap true | 50 50 Cap ");
	}));

test("a Request can be called from a client's Init, and a handler may return a Promise", () => {
	const server = `
		local Promise = _G.LadingRuntime.Promise
		Net.Buy:Handle(context, function(_, order)
			return Promise.delay(0.1):andThen(function() return order.Count == 2 end)
		end)`;
	const client = `for count = 1, 2 do print(Net.Buy:Call({ Hat = "", Count = count })) end`;
	same(play([netPackage("Shop", SHOP, server, client)]).said("Player1"), "false true");
});

test("what is sent before a client has booted arrives once it has, in order across packages", () =>
	inEveryMode((setup) => {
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
	}));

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
	same(`${said("server")} | ${said("Player1")} ${complaints()}`, "wave buy wave | early true ");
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
	same(`${slow.said("Player1")} ${has(slow.complaints(), "message-unheard")}`, "hat hat false");
});

test("either side may require the module long after the other has used it", () => {
	const late = (body: string) =>
		init(`task.delay(0.6, function() local Net = require(script.Parent.Parent.Shared.Net) ${body} end)`);
	const lateServer = netPackage("Shop", SHOP, "", "Net.Wave:Send() Net.Coins:Observe(context, print)", {
		server: late(`Net.Coins:Set(7) Net.Wave:On(context, function() print("wave") end)`),
	});
	const first = play([lateServer]);
	same(`${first.said("server")} | ${first.said("Player1")} ${first.complaints()}`, "wave | 0 7 ");

	const count = `context:OnPlayer(function(player)
		context:WaitForClient(player) Net.Sold:Send(player, "hat") for coins = 1, 600 do Net.Coins:Set(coins) end
	end)`;
	const second = play([
		netPackage("Shop", SHOP, count, "", { client: late(`print(Net.Coins:Get()) ${PRINT_SOLD}`) }),
	]);
	second.session.advance(0.5);
	same(`${second.said("Player1")} ${second.complaints()}`, "600 hat ");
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

test("a listener that yields or throws holds up no other, and its errors are summed up", () => {
	const server = `context:OnPlayer(function(player) for _, hat in { "wait", "throw", "ok", "throw", "ok" } do
		Net.Sold:Send(player, hat)
	end end)`;
	const listener = `Net.Sold:On(context, function(hat)
		if hat == "wait" then task.wait(0.1) elseif hat == "throw" then error("no hats") end
		print(hat)
	end)`;
	const alone = play([netPackage("Shop", SHOP, server, listener)]);
	same(alone.said("Player1"), "ok ok wait");
	mentions(alone.complaints(), "Shop 1.0.0: its listener of Sold threw", "Shop.Client.Initializer:3: no hats");
	same(alone.lines.size(), 4);
	alone.session.advance(31);
	mentions(alone.complaints(), "(1 more)");

	const second = `Net.Sold:On(context, function(hat) print(#hat) end)`;
	same(play([netPackage("Shop", SHOP, server, `${listener} ${second}`)]).said("Player1"), "4 5 ok 2 5 ok 2 wait");
});

test("an async listener's error is reported like any other", () => {
	const client = `Net.Sold:On(context, function() return _G.LadingRuntime.Promise.delay(0.1):andThen(function() error("late") end) end)`;
	const { complaints, lines } = play([
		netPackage("Shop", SHOP, "context:OnPlayer(function() Net.Sold:Broadcast('') end)", client),
	]);
	mentions(complaints(), "its listener of Sold threw", "late");
	same(lines.size(), 1);
});

test("a listener ends with the package whose context it was given, or when it is told to", () => {
	const server = "Net.Wave:On(context, function() print('shop') end)";
	const spy = `local Net = require(script.Parent.Parent.Parent.Shop.Shared.Net)
		Net.Wave:On(context, function() print("spy") end) error("fails")`;
	const client = `local stop stop = Net.Sold:On(context, function(hat) print(hat) stop() end) Net.Wave:Send()`;
	const { session, said } = play([
		netPackage("Shop", SHOP, server, client),
		packageOf("Spy", { needs: `"Shop"`, server: init(spy) }),
	]);
	for (const hat of ["one", "two"]) netOf(session.server).Sold.Broadcast(hat);
	session.advance(0.2);
	same(`${said("server")} | ${said("Player1")}`, "shop | one");
});

test("what a listener that ends itself leaves unheard waits for the next, on both sides", () => {
	const messages = "Up = Lading.ToServer(S.integer(1, 3)), Down = Lading.ToClient(S.integer(1, 3))";
	const once = (name: string) => `local function once()
		local stop stop = Net.${name}:On(context, function(...) print((select(-1, ...))) stop() task.wait(0.1) once() end)
	end once()`;
	const server = `${once("Up")} context:OnPlayer(function(player) for step = 1, 3 do Net.Down:Send(player, step) end end)`;
	const client = `${once("Down")} for step = 1, 3 do Net.Up:Send(step) end`;
	const { session, said } = play([netPackage("Steps", messages, server, client)]);
	session.advance(0.5);
	same(`${said("server")} | ${said("Player1")}`, "1 2 3 | 1 2 3");
});

test("an event that names an instance is fired before that can be destroyed", () => {
	let calls = 0;
	const { session } = play([netPackage("Coins", `Popped = Lading.ToClient(S.instance("Instance"))`)], {
		onSend: () => calls++,
	});
	const [{ Popped }, player] = [netOf(session.server), session.clients[0].player.expose()];
	calls = 0;
	Popped.Broadcast(player);
	Popped.Send(player, player);
	same(calls, 2);
});

test("a handler's error, or a reply that does not fit, is told on the server and not to the client", () => {
	const server = `Net.Buy:Handle(context, function(_, order)
		if order.Count == 1 then error("CANARY") elseif order.Count == 2 then return "CANARY" end
	end)`;
	const client = `for count = 1, 3 do print(select(2, pcall(Net.Buy.Call, Net.Buy, { Hat = "", Count = count }))) end`;
	const { lines, complaints } = play([netPackage("Shop", SHOP, server, client)]);
	mentions(complaints("server"), "its handler of Buy threw", `its reply is "CANARY", but must be true or false`);
	mentions(complaints("server"), "Initializer:3: CANARY", "its reply is missing");
	const told = lines.filter(({ side }) => side === "Player1");
	same(told.filter(({ text }) => has(text, "Buy failed: its handler failed") && !has(text, "CANARY")).size(), 3);
});

test("a Call that gets no reply throws after its Timeout, and is not acted on later", () => {
	const messages = "Ask = Lading.Request(S.nothing(), S.nothing(), { Timeout = 1 })";
	const server = `task.delay(2, function() Net.Ask:Handle(context, function() print("handled") end) end)`;
	const { session, said, complaints } = play([
		netPackage("Shop", messages, server, "task.spawn(Net.Ask.Call, Net.Ask)"),
	]);
	same(complaints(), "");
	session.advance(2);
	mentions(complaints("Player1"), "Ask failed: the server has not answered in 1 s", "(request-failed)");
	same(said("server"), "");
});

test("two versions of a package each keep their own messages", () => {
	const versionOf = (version: number) =>
		folder(`Ui ${version}`, [
			netPackage(
				"Ui",
				`Size = Lading.State(S.literal(${version}), ${version}), Ping = Lading.Request(S.nothing(), S.number())`,
				`Net.Ping:Handle(context, function() return ${version} end)`,
				"print(Net.Size:Get(), Net.Ping:Call())",
				{ fields: `Version = ${version}` },
			),
		]);
	const user = packageOf("Old", { needs: `"Ui^1"`, client: "return {}" });
	const { said } = play([versionOf(1), versionOf(2), user]);
	same(said("Player1").split(" ").sort().join(" "), "1 1 2 2");
});

test("messages may be declared outside any package, where both sides can see them", () => {
	const net = "local Net = require(game.ReplicatedStorage.Net)";
	const server = `${net} Net.Coins:Set(3) return { Init = function(_, _, context) Net.Wave:On(context, print) end }`;
	const client = `${net} print(Net.Coins:Get()) Net.Wave:Send() return {}`;
	const services = [instance("ReplicatedStorage", "ReplicatedStorage", [module("Net", netSource(SHOP))])];
	const { said, complaints } = play([packageOf("Shop", { server, client })], { services });
	same(`${said("server")} | ${said("Player1")} ${complaints()}`, "Player1 nil | 3 ");
});

test("an instance that the receiver lacks costs that message alone", () => {
	const messages = `Up = Lading.ToServer(S.instance("Folder")), Down = Lading.ToClient(S.instance("Folder")),
		Ask = Lading.Request(S.optional(S.instance("Folder")), S.instance("Folder"))`;
	const both = "local seen, unseen = game.ReplicatedStorage.LadingClient, Instance.new('Folder')";
	const server = `${both} Net.Up:On(context, function(_, found) print(found) end)
		context:OnRefused(function(_, name, reason) print(name, reason) end)
		Net.Ask:Handle(context, function() return unseen end)
		context:OnPlayer(function() for _, sent in { seen, unseen, seen } do Net.Down:Broadcast(sent) end end)`;
	const client = `${both} Net.Down:On(context, print) for _, sent in { seen, unseen, seen } do Net.Up:Send(sent) end
		task.spawn(Net.Ask.Call, Net.Ask) task.spawn(Net.Ask.Call, Net.Ask, unseen)`;
	const { said, complaints } = play([netPackage("Shop", messages, server, client)]);
	same(said("server"), "LadingClient LadingClient Up missing-instance Ask missing-instance");
	same(said("Player1"), "LadingClient LadingClient");
	mentions(
		complaints("Player1"),
		"(message-dropped)",
		"its reply names an instance",
		"that the server does not have",
	);
});

test("an enum item that the receiver's engine lacks costs that message alone", () => {
	// What a newer server would send: three values of message 1, of which the second is unknown here.
	const server = `context:OnPlayer(function(player)
		context:WaitForClient(player)
		${RAW_REMOTE}:FireClient(player, buffer.fromstring(string.pack("<Bi4i4i4", 3, 256, 99999, 512)))
	end)`;
	const { said, complaints } = play([
		netPackage("Paint", "Use = Lading.ToClient(S.enum(Enum.Material))", server, "Net.Use:On(context, print)"),
	]);
	same(said("Player1"), "Enum.Material.Plastic Enum.Material.Wood");
	mentions(complaints("Player1"), "(message-dropped)");
});

test("an unreliable message is split across calls that the engine will carry", () => {
	const messages = "Spark = Lading.ToClient(S.buffer(900), { Unreliable = true })";
	const { session, said } = play([netPackage("Fx", messages, "", "Net.Spark:On(context, function() print(1) end)")]);
	for (const size of [900, 900, 400, 400, 400, 1]) netOf(session.server).Spark.Broadcast(buffer.create(size));
	session.advance(0.5);
	same(said("Player1"), "1 1 1 1 1 1");
});

test("a package with an Audience talks only with those in it, from when they are let in", () => {
	const audience = `Audience = function(player) task.wait(0.1) return player.Name == "Player1" or _G.isOpen end`;
	const server = withNet(
		`Net.Coins:Set(5) context:OnPlayer(function(player) Net.Sold:Send(player, "early") end)`,
		audience,
	);
	const client = `print(Net.Coins:Get()) ${PRINT_SOLD}`;
	const packages = [netPackage("Admin", SHOP, "", client, { server })];
	const { session, said, complaints } = play(packages, {}, 2);
	const [net, second] = [netOf(session.server), session.clients[1].player.expose()];
	net.Sold.Broadcast("secret");
	net.Sold.Send(second, "secret");
	session.advance(0.5);
	same(`${said("Player1")} | ${said("Player2")}`, "5 early secret | ");

	session.server.sharedGlobals.set("isOpen", true);
	const context = contextOf(session.server) as unknown as { UpdateAudience(player: unknown): void };
	(session.server.globals.get("task") as typeof task).spawn(() => {
		context.UpdateAudience(second);
		net.Sold.Send(second, "welcome");
	});
	session.advance(1);
	same(`${said("Player2")} ${complaints()}`, "5 welcome ");
});

test("a game without messages loads none of their modules, and has no remotes or work for them", () => {
	const packages = [packageOf("Plain", { server: init(""), client: init("") })];
	const loadedOf = (extra: typeof packages) => {
		const { session } = play([...packages, ...extra]);
		return [session.server, session.clients[0].side].map((side) =>
			side.root
				.descendants()
				.filter((node) => side.modules.valueOf(node) !== undefined)
				.mapFiltered(
					(node) =>
						node.fullName().match("%.lading%.(messages.*)")[0] ??
						node.fullName().match("%.lading%.(schema.*)")[0],
				)
				.join(" "),
		);
	};
	same(loadedOf([]).join(""), "");
	const [server, client] = loadedOf([netPackage("Shop", SHOP)]);
	same(`${has(server, "messages.server")} ${has(server, "messages.client")}`, "true false");
	same(`${has(client, "messages.server")} ${has(client, "messages.client")}`, "false true");
});

test("the report counts each message", () => {
	const server = `${LADING} _G.report = function() return Lading.Apps()[1]:Report().Messages end`;
	const packages = [netPackage("Shop", SHOP, server, "for _ = 1, 50 do Net.Wave:Send() end")];
	const { session } = prepare(packages);
	session.start();
	session.join();
	session.advance(1);
	for (const _ of $range(1, 2)) netOf(session.server).Sold.Broadcast("Cap");
	const rows = (session.server.sharedGlobals.get("report") as () => Array<Record<string, defined>>)();
	same(
		rows
			.map(({ Package, Name, Count, Bytes, Refused }) => [Package, Name, Count, Bytes, Refused].join(" "))
			.join(", "),
		"Shop Aim 0 0 0, Shop Buy 0 0 0, Shop Coins 1 5 0, Shop Sold 2 8 0, Shop Wave 40 50 10",
	);
});
