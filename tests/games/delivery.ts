import { has, mentions, same, test } from "./support/harness";
import { netSource } from "./support/net";
import { play, prepare, received } from "./support/play";
import { announcing, folder, init, instance, module, packageOf, scriptOf, twoSided } from "./support/sketches";

const library = (name: string, needs = "") =>
	packageOf(name, { needs, fields: `LibModule = "Api"`, children: [module("Api", `return "${name}"`)] });

test("Lading.rbxm and some packages boot on the server and on two clients", () => {
	const { said, complaints } = play([twoSided("A", { needs: `"B"` }), twoSided("B")], {}, 2);
	for (const side of ["server", "Player1", "Player2"]) same(said(side), "+B +A");
	same(complaints(), "");
});

test("a client sees one tree with the server's paths, without Server, server scripts or specs", () => {
	const bundled = folder("Net", [
		module("SERVER", "return 1", [module("Inner", "return 1")]),
		module("Client", "return 1"),
	]);
	const shared = folder("Shared", [
		bundled,
		module("Api.spec", "return 1"),
		instance("Model", "Server"),
		{ ...scriptOf("Tool", ""), properties: { Disabled: true } },
	]);
	const { session, complaints } = play([
		folder("Ui", [twoSided("Shop", { children: [shared, instance("Configuration", "server ")] })]),
	]);
	const paths =
		"Shop Shop.Client Shop.Client.Initializer Shop.Metadata Shop.Shared Shop.Shared.Net Shop.Shared.Net.Client Shop.Shared.Server";
	same(received(session.clients[0].side), `Ui ${paths.gsub("Shop", "Ui.Shop")[0]}`);
	same(complaints(), "");
});

test("KeepOnClient keeps the nested Server that it names, and no other", () => {
	const children = [folder("Net", [folder("Server", [folder("Server")])]), folder("Own", [folder("Server")])];
	const { session } = play([twoSided("A", { fields: `KeepOnClient = { "Net/Server" }`, children })]);
	same(received(session.clients[0].side), "A A.Client A.Client.Initializer A.Metadata A.Net A.Net.Server A.Own");
});

test("only libraries that a client needs are sent", () => {
	const needs = `"Format", "Data", "Rules", { Name = "DropTables", Side = "Server" }`;
	const { session, said, complaints } = play([
		twoSided("Shop", {
			needs,
			client: init(
				`print(context:Import("Format"), context:Import("Rules"), select(2, pcall(context.Import, context, "Data")))`,
			),
		}),
		...[
			library("Format", `"Deep"`),
			library("Deep"),
			library("DropTables"),
			library("Unneeded"),
			library("DataLib"),
		],
		packageOf("Data", { server: "return {}", needs: `"DataLib"`, fields: `LibModule = "Server/Initializer"` }),
		packageOf("Rules", {
			server: "return {}",
			fields: `LibModule = "Api"`,
			children: [module("Api", `return "Rules"`)],
		}),
	]);
	same(received(session.clients[0].side).gsub(" %a+%.%S+", "")[0], "Deep Format Rules Shop", complaints());
	mentions(said("Player1"), "Format Rules", "(wrong-side)");
});

test("SendToClients has a server-only package sent, stripped, and Import still gives its service", () => {
	const net = netSource("Coins = Lading.State(S.integer(0, 9), 7)");
	const sent = (name: string, server: string, flag = "true") =>
		packageOf(name, { server, fields: `SendToClients = ${flag}`, children: [module("Net", net)] });
	const { session, said, complaints } = play([
		sent("Wallet", `require(script.Parent.Parent.Net) return { Kind = "service", Init = function() end }`),
		sent("Unneeded", announcing()),
		sent("Staff", "return { Audience = function() return false end }"),
		sent("Kept", announcing(), "false"),
		packageOf("Hud", {
			needs: `"Wallet"`,
			server: `return { Init = function(_, _, context) print(context:Import("Wallet").Kind) end }`,
			client: `return { Init = function(_, packages) print(require(packages.Wallet.Net).Coins:Get(), "coins") end }`,
		}),
	]);
	const onClient = received(session.clients[0].side);
	same(onClient.gsub(" %a+%.%S+", "")[0], "Hud Unneeded Wallet", "the packages that are sent");
	same(onClient.find("Server")[0], undefined, "no Server is sent");
	mentions(said("server"), "service");
	same(said("Player1"), "7 coins", "its messages work");
	same(complaints(), "");
});

test("a two-sided package may need a server-only and a client-only one", () => {
	const { said, complaints } = play([
		twoSided("A", { needs: `"Data", "Hud"` }),
		packageOf("Data", { server: announcing() }),
		packageOf("Hud", { client: announcing() }),
	]);
	same(said("server"), "+Data +A", "server");
	same(said("Player1"), "+Hud +A", "Player1");
	same(complaints(), "");
});

test("a waiting client boots without a package whose server Init throws, and hears nothing of it", () => {
	const { session, said, complaints } = play([
		twoSided("Shop", { server: init(`task.wait(3) error("secret")`) }),
		packageOf("Stall", { needs: `"Shop"`, client: announcing() }),
		twoSided("Hud"),
	]);
	same(said("Player1"), "");
	session.advance(10);
	same(said("Player1"), "+Hud");
	same(complaints("Player1"), "");
});

test("a package that fails on a client takes only its dependents with it", () => {
	const { said, complaints } = play([
		twoSided("A", { client: init(`error("boom")`) }),
		twoSided("B", { needs: `"A"` }),
		twoSided("C"),
	]);
	same(said("Player1"), "+C");
	mentions(complaints("Player1"), "LadingClient.Packages.A.Client.Initializer:1: boom", "need A: B.");
});

test("a client is told the server's timeout", () => {
	const { session, complaints } = play([twoSided("A", { client: init("task.wait(100)") })], {
		settings: "InitTimeout = 2",
	});
	session.advance(2);
	mentions(complaints("Player1"), "cancelled after 2 s");
});

test("a package that arrives over many frames, Metadata last, starts whole", () => {
	const parts = folder(
		"Parts",
		[..."ABCDEFGHIJ"].map((name) => module(name, "return 1")),
	);
	const hud = packageOf("Hud", {
		client: init(`print(#context.Folder.Parts:GetChildren(), require(context.Folder.Metadata).Name)`),
		children: [parts],
	});
	const { session, said, complaints } = prepare(
		[twoSided("Late", { server: init("task.wait(2)"), client: "return {}" }), hud],
		{
			extraDelay: ({ name }) => (name === "Metadata" ? 400 : name.size() === 1 ? name.byte()[0] : 0),
		},
	);
	session.start();
	session.join();
	session.advance(15);
	same(said("Player1"), "10 Hud");
	same(complaints(), "");
});

test("Lading itself may reach a client that has already loaded", () => {
	for (const seed of $range(1, 10)) {
		const bootstrap = `task.wait(1) require(script.Parent.Loader).Create({ Packages = script.Parent.Packages }):Run()`;
		const { session, said, complaints } = play([twoSided("A")], { bootstrap, seed });
		session.advance(1);
		same(said("Player1"), "+A", `seed ${seed}`);
		same(complaints(), "");
	}
});

test("clients get the marked config keys, with their types", () => {
	const fields = `Config = { Secret = { Type = "string" }, Look = { Type = "table", Client = true }, Open = { Type = "boolean", Default = false, Client = true } }`;
	const settings = `Packages = { A = { Secret = "hunter2", Look = { "first", [5] = math.huge, tint = Color3.new(1, 0, 0), key = Enum.KeyCode.E, text = string.rep("é", 150000) } } }`;
	const client = init(`local config = context.Config
		print(config.Secret, config.Open, config.Look[1], config.Look[5], typeof(config.Look.tint), config.Look.key == Enum.KeyCode.E, utf8.len(config.Look.text), root.Settings)`);
	const { said, complaints } = play([twoSided("A", { fields, client })], { settings });
	same(said("Player1"), "nil false first inf Color3 true 150000 nil", complaints());
});

test("clones are made once, after the server's steps", () => {
	const server = `return { AfterInit = function(_, _, context) context.Folder:SetAttribute("Key", "made at boot") end }`;
	let sent = 0;
	const { session, said } = play(
		[twoSided("A", { server, client: init(`print(context.Folder:GetAttribute("Key"))`) })],
		{
			onReplicate: ({ name }) => (sent += name === "Metadata" ? 1 : 0),
		},
	);
	session.join();
	session.advance(1);
	same(said("Player2"), "made at boot", "the attribute that AfterInit set");
	same(sent, 1, "copies of Metadata");
});

test("Remote joins the sides, even when made late, and names one that the server never made", () => {
	const server =
		init(`context:Remote("Ask", "RemoteFunction").OnServerInvoke = function(player, n) return n + player.UserId end
		context:OnPlayer(function(player) context:Remote("Tell"):FireClient(player, "early") end)
		task.delay(1, context.Remote, context, "Late")`);
	const client = init(
		`print(context:Remote("Ask"):InvokeServer(3), context:Remote("Tell").OnClientEvent:Wait(), context:Remote("Late").Name) context:Remote("Tel")`,
	);
	const { session, said, complaints } = prepare([twoSided("A", { server, client })]);
	session.join();
	session.start();
	session.advance(5);
	same(said("Player1"), "2 early Late");
	mentions(complaints("Player1"), 'no remote named "Tel"', 'Did you mean "Tell"?');
});

test("an AppModule under Client runs there, last", () => {
	const client = folder("Client", [
		module("Initializer", announcing()),
		module("Main", `return function(_, _, context) print("main", context.Name) end`),
	]);
	const { said } = play(
		[packageOf("A", { server: announcing(), fields: `AppModule = "Client/Main"`, children: [client] })],
		{ settings: `App = "A"` },
	);
	same(said("server"), "+A", "server");
	same(said("Player1"), "+A main A", "Player1");
});

test("client code that reaches for Server is told that it was stripped", () => {
	const reaches = [
		"require(script.Parent.Parent.Server.Initializer)",
		`require("../Server/Initializer")`,
		"require(game.ServerScriptService.Lading.Packages.A.Metadata)",
		`require(script.Parent.Parent:WaitForChild("Server"):WaitForChild("Initializer"))`,
		`_G[script].import(script, game:GetService("ServerScriptService"), "Lading", "Packages", "A", "Server", "Initializer")`,
	];
	for (const reach of reaches) {
		const { session, said, complaints } = play([twoSided("A", { client: `${reach} return {}` }), twoSided("B")]);
		session.advance(5);
		mentions(complaints("Player1"), "stripped", "(stripped-import)");
		same(said("Player1"), "+B", reach);
	}
});

test("delivery warns of remotes, self-starting scripts, lost instances and doubtful ones", () => {
	const children = [
		instance("RemoteEvent", "Buy"),
		scriptOf("Loop", `print("loop")`, "Server"),
		scriptOf("Effect", `print("effect", script:GetFullName())`, "Client"),
		instance("Model", "Rack", [instance("Model", "Server", [module("Code", "return 1")])]),
	];
	const { session, said, complaints } = play([
		twoSided("A", { children, server: init(`Instance.new("Part", context.Folder).Archivable = false`) }),
	]);
	for (const part of [
		"A.Buy is a remote",
		"A.Loop starts by itself",
		"A.Effect starts by itself",
		"A.Part is not Archivable",
		"A.Rack.Server is named Server",
	]) {
		mentions(complaints(), part);
	}
	same(said("server"), "loop");
	same(said("Player1"), "effect ReplicatedStorage.LadingClient.Packages.A.Effect +A");
	same(has(received(session.clients[0].side), "Code"), false);
});

test("a Camera, which never replicates, gets a warning and holds nobody up", () => {
	const preview = instance("ViewportFrame", "Preview", [instance("Camera", "Camera", [folder("Inside")])]);
	const { said, complaints } = play([
		twoSided("Shop", { children: [preview, packageOf("Inner", { client: "return {}" })] }),
	]);
	same(said("Player1"), "+Shop");
	mentions(complaints(), "Shop.Preview.Camera is a Camera", "Shop.Inner looks like a package");
});

test("a client says what has not arrived, and boots when it does", () => {
	const { session, said, complaints } = play([twoSided("Shop", { server: init("task.wait(1)") })], {
		extraDelay: ({ name }) => (name === "Metadata" ? 1200 : 0),
	});
	session.advance(25);
	mentions(complaints("Player1"), "waited 15 s for Shop, of which 3 of 4 instances have come");
	same(said("Player1"), "+Shop");
});

test("what a server hook puts in its config is not sent", () => {
	const fields = `Config = { Prices = { Type = "table", Default = { hat = 1 }, Client = true } }`;
	const server = init(`context.Config.Prices.cost, context.Config.Prices.model = "secret", workspace`);
	same(
		play([twoSided("A", { fields, server, client: init("print(context.Config.Prices)") })]).said("Player1"),
		`{["hat"] = 1}`,
	);
});

test("delivery warns of a LocalScript in Client, but not of one that is kept there to be cloned", () => {
	const idle = { ...instance("LocalScript", "Camera"), source: `print("ran")` };
	const side = folder("Client", [module("Initializer", "return {}"), idle, folder("Templates", [idle])]);
	const { said, complaints } = play([packageOf("A", { children: [side] })]);
	same(said("Player1"), "");
	mentions(complaints(), "A.Client.Camera is a LocalScript", "(idle-local-script)");
	same(has(complaints(), "Templates"), false);
});
