import type { Snapshot } from "../../headless/tree/snapshot";
import { testEverywhere } from "./support/each";
import { has, mentions, same, test } from "./support/harness";
import {
	contextOf,
	LADING,
	netOf,
	netPackage,
	netSource,
	PRINT_COINS,
	PRINT_SOLD,
	RAW_REMOTE,
	SHOP,
	withNet,
} from "./support/net";
import { loadedModules, play } from "./support/play";
import { folder, init, instance, module, packageOf } from "./support/sketches";

testEverywhere(
	"ToServer, ToClient, Request and State work, and a client's State is current before its first Init",
	(setup) => {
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
			${PRINT_COINS} ${PRINT_SOLD}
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
		same(said("Player1"), "50 50 41 Cap true", "the buyer");
		same(said("Player2"), "50 50 Cap", "the other player");
		same(complaints(), "");
	},
);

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
	same(said("server"), "Player1 nil", "the sender and value of Wave");
	same(said("Player1"), "3", "the coins");
	same(complaints(), "");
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
	same(said("Player1"), "5 early secret", "in the Audience");
	same(said("Player2"), "", "outside the Audience");

	session.server.sharedGlobals.set("isOpen", true);
	const context = contextOf(session.server) as unknown as { UpdateAudience(player: unknown): void };
	(session.server.globals.get("task") as typeof task).spawn(() => {
		context.UpdateAudience(second);
		net.Sold.Send(second, "welcome");
	});
	session.advance(1);
	same(said("Player2"), "5 welcome", "once let in");
	same(complaints(), "");
});

test("a game without messages loads none of their modules, and each side of one with them only its own", () => {
	const loadedOf = (only: Snapshot) => {
		const { session } = play([only]);
		return [session.server, session.clients[0].side].map(loadedModules);
	};
	const plain = loadedOf(packageOf("Plain", { server: init(""), client: init("") })).join(" ");
	same(has(plain, "lading.messages") || has(plain, "lading.schema"), false);
	const [server, client] = loadedOf(netPackage("Shop", SHOP));
	same(has(server, "messages.server"), true, "the server loads its own half");
	same(has(server, "messages.client"), false, "the server loads the client's half");
	same(has(client, "messages.client"), true, "a client loads its own half");
	same(has(client, "messages.server"), false, "a client loads the server's half");
});

test("the report counts each message", () => {
	const server = `${LADING} _G.report = function() return Lading.Apps()[1]:Report().Messages end`;
	const packages = [netPackage("Shop", SHOP, server, "for _ = 1, 50 do Net.Wave:Send() end")];
	const { session } = play(packages);
	for (const _ of $range(1, 2)) netOf(session.server).Sold.Broadcast("Cap");
	const rows = (session.server.sharedGlobals.get("report") as () => Array<Record<string, defined>>)();
	same(
		rows
			.map(({ Package, Name, Count, Bytes, Refused }) => [Package, Name, Count, Bytes, Refused].join(" "))
			.join(", "),
		"Shop Aim 0 0 0, Shop Buy 0 0 0, Shop Coins 1 5 0, Shop Sold 2 8 0, Shop Wave 40 50 10",
	);
});
