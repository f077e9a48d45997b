import { service, testEverywhere } from "./support/each";
import { mentions, same, test } from "./support/harness";
import { play, prepare } from "./support/play";
import { folder, instance, metadata, module, packageOf, scriptOf } from "./support/sketches";

const LINE = "require(game.ReplicatedStorage.Lading)";

testEverywhere(
	"one line gets Lading in Metadata and at any depth, on both sides, for early and late players",
	(setup) => {
		const source = service(`print(require(context.Folder.Shared.Deep) == Lading, Lading.Apps()[1].Phase)`);
		const parts = [
			module("Metadata", `assert(${LINE}.Version) ${metadata("A")}`),
			folder("Shared", [module("Deep", `return ${LINE}`)]),
			...["Server", "Client"].map((side) => folder(side, [module("Initializer", source)])),
		];
		const { session, said, complaints } = prepare([folder("Group", [folder("A", parts)])], {
			...setup,
			settings: `Strict = ${LINE} ~= nil`,
			// The server's module comes long after the packages.
			extraDelay: (node) => (node.name === "Lading" ? 30 : 0),
		});
		session.join();
		session.advance(0.5);
		session.start();
		session.join();
		session.advance(2);
		for (const side of ["server", "Player1", "Player2"]) same(said(side), "true booting", side);
		same(complaints(), "");
	},
);

test("something else of that name is left alone, with a warning", () => {
	const services = [instance("ReplicatedStorage", "ReplicatedStorage", [module("Lading", `error("must not run")`)])];
	const { session, complaints } = play([packageOf("A", { server: "return {}" })], { services });
	mentions(complaints(), "ReplicatedStorage.Lading is a ModuleScript that is not Lading", "(name-taken)");
	same(
		session.server
			.service("ReplicatedStorage")
			.children.filter(({ name }) => name === "Lading")
			.size(),
		1,
	);
});

testEverywhere("the project's own copy works for scripts that run before the bootstrap", (setup) => {
	const { source } = prepare([]).session.server.find("ServerScriptService.Lading.Loader")!;
	const own = { ...module("Lading", source!), attributes: new Map([["LadingModule", true]]) };
	const asker = (side: "Server" | "Client") => scriptOf(side, `print(typeof(${LINE}.Service))`, side);
	const services = [instance("ReplicatedStorage", "ReplicatedStorage", [own, asker("Server"), asker("Client")])];
	const bootstrap = `task.wait(0.2) local Lading = require(script.Parent.Loader) print(Lading == ${LINE})
		Lading.Create({ Packages = script.Parent.Packages }):Run()`;
	const { said, complaints } = play([packageOf("A", { client: service("print(self ~= nil)") })], {
		...setup,
		services,
		bootstrap,
	});
	same(said("server"), "function true", "server");
	same(said("Player1").split(" ").sort().join(" "), "function true", "Player1");
	same(complaints(), "");
});

test("a service's Audience is a method", () => {
	const server = service(
		"self.vip = 'Player2'",
		"function Service:Audience(player) return player.Name == self.vip end",
	);
	const { said } = play([packageOf("Vip", { server, client: service("print('vip')") })], {}, 2);
	same(said("Player1"), "", "outside the Audience");
	same(said("Player2"), "vip", "in the Audience");
});

test("clients are not sent the parts of Lading that only a server runs, and can still call all that is theirs", () => {
	const client = `local Lading = ${LINE}
		local folder = script.Parent.Parent
		return { AfterInit = function()
			if _G.isIsolated then return end
			_G.isIsolated = true
			Lading.Isolate(folder):Shutdown()
			print(Lading.Plan({ Packages = folder.Parent }).Packages[1].Status, Lading.PackageHandler.GetMetadata(folder).Name)
		end }`;
	const { session, said } = play([packageOf("A", { client })]);
	const copy = session.clients[0].side.find("ReplicatedStorage.LadingClient.include.node_modules.@rbxts.lading")!;
	const names = copy.descendants().map(({ name }) => name);
	same(["client", "server", "reload"].filter((name) => names.includes(name)).join(), "client");
	mentions(said("Player1"), "planned A");
});
