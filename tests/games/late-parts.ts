// What of Lading itself a client is sent.
import type { Side } from "../../headless/side";
import { service, testEverywhere } from "./support/each";
import { same, test } from "./support/harness";
import { netSource } from "./support/net";
import { play } from "./support/play";
import { folder, module, packageOf } from "./support/sketches";

const NET = folder("Shared", [module("Net", netSource("Hello = Lading.ToServer(S.integer(0, 9))"))]);
const REQUIRE_NET = "require(context.Folder.Shared.Net)";

/** Those of these folders of the library that the client has. */
function foldersOn(side: Side): string {
	const library = side.find("ReplicatedStorage.LadingClient.include.node_modules.@rbxts.lading")!;
	return ["each", "schema", "messages", "saved", "manifest", "plan", "testing", "compat"]
		.filter((name) => library.findChild(name) !== undefined)
		.join(" ");
}

/** Luau that fails if `code` yields. */
const withoutYield = (code: string) => `local _ = setmetatable({}, { __index = function() ${code} end }).x`;

test("a game that uses only Init sends neither messages nor the planner", () => {
	const { session, said } = play([packageOf("A", { client: service("print('started')") })]);
	same(said("Player1"), "started");
	same(foldersOn(session.clients[0].side), "each schema");
});

testEverywhere("a client that is the only user of schemas and Each never waits for them", (setup) => {
	const code = "context:EachFrame(function() end) print(Lading.Schema.integer(0, 9)(3))";
	const { said, complaints } = play([packageOf("A", { client: service(withoutYield(code)) })], setup);
	same(said("Player1"), "true");
	same(complaints(), "");
});

testEverywhere("messages that the server has loaded arrive before a package needs them", (setup) => {
	const server = service(`${REQUIRE_NET}.Hello:On(context, function(_, number) print(number) end)`);
	const client = service(
		withoutYield(`print(Lading.ToServer(Lading.Schema.boolean()) ~= nil)`) + ` ${REQUIRE_NET}.Hello:Send(7)`,
	);
	const { session, said, complaints } = play([packageOf("A", { server, client, children: [NET] })], setup);
	session.advance(1);
	same(said("server"), "7");
	same(foldersOn(session.clients[0].side), "each schema messages saved");
	same(complaints(), "");
});

testEverywhere("a client may declare messages before the server has, from two threads at once", (setup) => {
	const server = service(
		`task.delay(5, function() ${REQUIRE_NET}.Hello:On(context, function(_, number) print(number) end) end)`,
	);
	const client = service(`task.spawn(function() print(Lading.ToClient(Lading.Schema.boolean()) ~= nil) end)
		local Net = ${REQUIRE_NET} task.delay(10, function() Net.Hello:Send(7) end)`);
	const { session, said, complaints } = play([packageOf("A", { server, client, children: [NET] })], setup);
	same(said("Player1"), "true", "before the server has declared any");
	session.advance(15);
	same(said("server"), "7");
	same(complaints(), "");
});

testEverywhere("a client that calls the planner is sent it, and so is a later one", (setup) => {
	const client = service(`print(Lading.PackageHandler.GetMetadata(context.Folder).Name)
		print(#Lading.Plan({ Packages = context.Folder.Parent }).Packages)`);
	const { session, said } = play([packageOf("A", { client })], setup);
	session.join();
	session.advance(2);
	for (const name of ["Player1", "Player2"]) same(said(name), "A 1", name);
	same(foldersOn(session.clients[1].side), "each schema manifest plan testing compat");
});

test("a client cannot ask for the server's half, or harm the server by asking", () => {
	const client = service(`local ready = game.ReplicatedStorage.LadingClient.Ready
		for _, asked in { "server", "reload", "", {}, 0 / 0, "Planner", "Planner" } do ready:FireServer(asked) end`);
	const { session, complaints } = play([packageOf("A", { client })]);
	const names = session.clients[0].side.root.descendants().map(({ name }) => name);
	same(names.includes("server") || names.includes("reload"), false);
	same(complaints(), "");
});
