import { has, mentions, same, test } from "./support/harness";
import { netOf, netPackage, SHOP } from "./support/net";
import { play } from "./support/play";
import { init, packageOf } from "./support/sketches";

test("a Request can be called from a client's Init, and a handler may return a Promise", () => {
	const server = `
		local Promise = _G.LadingRuntime.Promise
		Net.Buy:Handle(context, function(_, order)
			return Promise.delay(0.1):andThen(function() return order.Count == 2 end)
		end)`;
	const client = `for count = 1, 2 do print(Net.Buy:Call({ Hat = "", Count = count })) end`;
	same(play([netPackage("Shop", SHOP, server, client)]).said("Player1"), "false true");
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
	same(said("server"), "shop", "who heard, once Spy had failed");
	same(said("Player1"), "one", "what the listener that stopped itself heard");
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
	for (const side of ["server", "Player1"]) same(said(side), "1 2 3", side);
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

test("a Call waits 10 s unless its Timeout says otherwise", () => {
	const server = "Net.Buy:Handle(context, function() task.wait(99) end)";
	const client = `task.spawn(Net.Buy.Call, Net.Buy, { Hat = "", Count = 1 })`;
	const { session, complaints } = play([netPackage("Shop", SHOP, server, client)]);
	session.advance(9);
	same(complaints(), "");
	session.advance(1);
	mentions(complaints("Player1"), "the server has not answered in 10 s");
});
