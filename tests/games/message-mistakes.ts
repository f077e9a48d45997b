import { has, mentions, same, test } from "./support/harness";
import { contextOf, LADING, netOf, netPackage, netSource, SHOP, thrownBy } from "./support/net";
import { play } from "./support/play";
import { folder, instance, module, packageOf } from "./support/sketches";

test("a sender's mistake throws at the call, and says what is wrong", () => {
	const { session } = play([netPackage("Shop", SHOP)]);
	const [{ side, player }] = session.clients;
	const [server, client] = [netOf(session.server), netOf(side)];
	const withDot = (endpoint: object, method: string) => (endpoint as Record<string, Callback>)[method];
	const cases: Array<[() => unknown, string]> = [
		[() => client.Buy.Call({ Hat: "Cap", Count: 10 }), "Buy.Count is 10, but must be from 1 to 9"],
		[() => client.Buy.Call({ Count: 1 }), "Buy.Hat is missing, but must be a string"],
		[() => client.Buy.Call({ Hat: "", Cuont: 1 }), "Buy.Cuont is not a known field, but must be named Count"],
		[() => client.Wave.Send(1), "Wave is 1, but must be left out"],
		[() => client.Sold.Send("Cap"), "Sold is a ToClient message, so on a client it has On, but no Send"],
		[() => server.Buy.Call(), "on the server it has Handle, but no Call"],
		[() => server.Sold.Send("Cap"), `Sold:Send needs a Player first, but got "Cap"`],
		[() => server.Sold.Send(player.expose(), "x".rep(33)), "Sold is 33 bytes long, but must be at most 32"],
		[() => server.Sold.SendTo(player.expose(), "Cap"), "Sold:SendTo needs a list of Players, but got an Instance"],
		[() => server.Sold.SendTo(["Ann"], "Cap"), `a list of Players, but got one with "Ann"`],
		[() => server.Sold.SendTo(new Set([player.expose()]), "Cap"), "a table with gaps or named keys"],
		[() => server.Sold.BroadcastExcept("Cap"), "Sold:BroadcastExcept needs a Player first"],
		[() => server.Coins.Update(5), "Coins:Update needs a function"],
		[() => server.Coins.Clear(), "it has Set, SetFor, Update, UpdateFor, ClearFor and Get, but no Clear"],
		[() => server.Coins.Set(-1), "Coins is -1, but must be from 0 to 1000000000"],
		[() => withDot(server.Coins, "Set")(1), "Coins:Set needs a colon, but got a dot"],
		[() => withDot(client.Aim, "Send")(1), "Aim:Send needs a colon, but got a dot"],
		[() => server.Wave.On(print, print), "Wave:On needs a package's context first, but got a function"],
		[() => [1, 2].forEach(() => server.Buy.Handle(contextOf(session.server), print)), "(duplicate-handler)"],
		[() => contextOf(side).OnRefused(print), "Context:OnRefused needs the server"],
	];
	for (const [act, text] of cases) mentions(thrownBy(act), text);
});

test("a wrong declaration is refused where it is made", () => {
	const cases = [
		["A = Lading.ToClient(S.string(1000), { Unreliable = true })", "A can take 1002 bytes, but an unreliable"],
		["A = Lading.ToServer(S.array(S.instance('Part'), 60), { Unreliable = true })", "but an unreliable"],
		["A = Lading.ToServer(S.buffer(1e7))", "but a message from a client may take"],
		["A = Lading.State(S.integer(1, 9), 0)", "the first value of A is 0, but must be from 1 to 9"],
		["A = Lading.ToServer(S.boolean(), { Persecond = 1 })", `"Persecond"`],
		["A = Lading.ToServer(S.boolean(), { PerSecond = 0 })", "PerSecond to be a finite number above 0"],
		["A = Lading.ToServer(S.boolean(), S.boolean())", "a second schema"],
		["A = Lading.Request(S.boolean())", "a schema for the reply"],
		["A = Lading.ToServer(S.boolean)", "a function that was not called"],
		["A = S.boolean()", "A to be a ToServer, ToClient, Request, State or StateMap"],
		["A = Lading.StateMap(S.float(), S.boolean(), 9)", "StateMap needs keys that are strings"],
		["A = Lading.StateMap(S.boolean(), S.optional(S.boolean()), 9)", "values that cannot be nil"],
		["A = Lading.StateMap(S.boolean(), S.boolean())", "StateMap needs maxSize"],
		["A = Lading.ToServer(S.Vector3(-1))", "a greatest length of 0 or more"],
		["A = Lading.ToServer(S.Vector3(Vector3.one, Vector3.zero))", "a min that is at most its max on each axis"],
		["A = Lading.ToServer(S.string())", "Schema.string needs maxBytes"],
		["A = Lading.ToServer(S.String(1))", "spelled string"],
		["A = Lading.ToServer(S.integer(0))", "Schema.integer needs a min and a max"],
		["A = Lading.ToServer(S.number(2, 1))", "a min that is at most its max"],
		["A = Lading.ToServer(S.array(S.optional(S.boolean()), 1))", "values that cannot be nil"],
		["A = Lading.ToServer(S.array(S.struct({}), 1e9))", "entries that can differ"],
		["A = Lading.ToServer(S.map(S.struct({}), S.boolean(), 1))", "Schema.map needs keys"],
		["A = Lading.ToServer(S.union('Kind', S.struct({})))", "a literal in Kind"],
	];
	const packages = cases.map(([messages], index) => netPackage(`P${index}`, messages));
	packages.push(packageOf("Hidden", { server: `${netSource("")} and {}` }));
	packages.push(netPackage("Twice", "", `${LADING} Lading.Messages(script.Parent.Parent.Shared.Net, {})`));
	const { lines } = play(packages, {}, 0);
	const toldOf = (name: string) => lines.find(({ text }) => has(text, `[Lading] ${name} 1.0.0 was not`))?.text ?? "";
	cases.forEach(([, text], index) => mentions(toldOf(`P${index}`), text));
	mentions(toldOf("Hidden"), "clients are not sent it");
	mentions(toldOf("Twice"), "has already declared its messages");
});

test("messages are refused where another copy of Lading, as in an Actor, has made the remotes", () => {
	const services = [instance("ReplicatedStorage", "ReplicatedStorage", [folder("LadingMessages")])];
	mentions(play([netPackage("Shop", SHOP)], { services }, 0).complaints(), "from an Actor", "(bad-messages)");
});

test("a client whose declaration differs from the server's says so, and misreads nothing", () => {
	const messages = `Sold = Lading.ToClient(if game:GetService("RunService"):IsServer() then S.integer(0, 9) else S.boolean())`;
	const { session, said, complaints } = play([
		netPackage(
			"Shop",
			messages,
			"context:OnPlayer(function() Net.Sold:Broadcast(1) end)",
			"Net.Sold:On(context, print)",
		),
	]);
	session.advance(2);
	same(said("Player1"), "");
	mentions(complaints("Player1"), "Shop.Shared.Net", "(message-mismatch)");
});

test("without Lading's delivery, a package's messages are an error that says so", () => {
	const { complaints } = play([netPackage("Shop", SHOP)], { settings: "DeliverToClients = false" }, 0);
	mentions(complaints(), "Shop.Shared.Net cannot be used: Settings.DeliverToClients is false", "(bad-messages)");
});

test("the messages of a package that PackageHandler loads are an error that says so", () => {
	const net = module(
		"Net",
		netSource(SHOP).gsub("game.ReplicatedStorage.Lading", "game.ServerScriptService.Lading.Loader")[0],
	);
	const bootstrap = `require(script.Parent.Loader).PackageHandler.LoadPackages(script.Parent.Packages:GetChildren(), "Server")`;
	for (const [server, text] of [
		["Net.Sold:Broadcast('Cap')", "PackageHandler does not carry messages"],
		["Net.Wave:On(context, print)", "a package's context first, which PackageHandler does not give"],
	]) {
		const shop = netPackage("Shop", "", server, "", { children: [folder("Shared", [net])] });
		mentions(play([shop], { bootstrap }, 0).complaints(), text);
	}
});
