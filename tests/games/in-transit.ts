import type { Snapshot } from "../../headless/tree/snapshot";
import { testEverywhere } from "./support/each";
import { playtest } from "./support/editor";
import { countIn, has, mentions, same, test } from "./support/harness";
import { PACKAGES, play, received } from "./support/play";
import { announcing, folder, init, instance, module, packageOf, scriptOf, twoSided } from "./support/sketches";

const door = { ...instance("Part", "Door"), tags: ["Door"] };
const FOR_ALL = "Audience = function() return true end";
const COUNT_DOORS = `AfterInit = function() task.wait(0.5) print(#game:GetService("CollectionService"):GetTagged("Door")) end`;

testEverywhere(
	"a tagged instance in a package is found once on each side, after a reload too",
	(setup) => {
		for (const audience of ["", FOR_ALL]) {
			const [server, client] = [`return { ${COUNT_DOORS}, ${audience} }`, `return { ${COUNT_DOORS} }`];
			const { said, after, edit } = playtest([packageOf("A", { server, client, children: [door] })], setup);
			for (const side of ["server", "Player1"]) same(said(side), "1", `doors on ${side}`);
			for (const padding of [" ", "  "]) {
				same(
					after(() => edit("A.Server.Initializer", server + padding), 2),
					"1 | 1",
				);
			}
		}
	},
	2,
);

function meddling(act: string, when = "task.defer") {
	const source = `local function meddle(found)
		if found.Name == "Door" and not found:IsDescendantOf(game.ServerScriptService) then ${when}(function() ${act} end) end
	end game.DescendantAdded:Connect(meddle) for _, found in game:GetDescendants() do meddle(found) end`;
	return [instance("Workspace", "Workspace", [scriptOf("System", source)])];
}

testEverywhere(
	"a copy that the game changes once is restored, and one that it keeps changing stalls nobody",
	(setup) => {
		for (const audience of ["", FOR_ALL]) {
			for (const [act, keepsDoor, isNamed] of [
				["if not _G.done then _G.done = true found:Destroy() end", true, false],
				["found:Destroy()", false, true],
				[`Instance.new("ClickDetector", found)`, true, true],
			] as const) {
				const packages = [twoSided("A", { server: announcing("", audience), children: [door] })];
				const { session, said, complaints } = play(packages, { ...setup, services: meddling(act) });
				session.advance(2);
				const late = session.join();
				session.advance(2);
				for (const name of ["Player1", "Player2"]) same(said(name), "+A", `${name}, with ${act}`);
				if (keepsDoor) mentions(received(late.side), "A.Door");
				same(has(complaints(), "(delivery-changed)"), isNamed, complaints());
			}
		}
	},
	2,
);

test("an instance that the game adds to a copy does not pass for a module that is still on its way", () => {
	const { session, said } = play([twoSided("A", { children: [door] })], {
		services: meddling(`Instance.new("ClickDetector", found)`),
		extraDelay: ({ name }) => (name === "Initializer" ? 20 : 0),
	});
	session.advance(5);
	same(said("Player1"), "+A");
});

test("a copy that is changed in the instant that it is parented is restored, and clients with an Audience go on in peace", () => {
	const packages = [twoSided("A", { children: [door] }), twoSided("Vip", { server: announcing("", FOR_ALL) })];
	const act = `if not _G.done then _G.done = true Instance.new("ClickDetector", found) end`;
	const { session, said, complaints } = play(packages, {
		signals: "immediate",
		services: meddling(act, "pcall"),
		bootstrap: `task.wait() require(script.Parent.Loader).Create({ Packages = script.Parent.Packages }):Run()`,
	});
	const inbox = session.server.find("ReplicatedStorage.LadingClient.Inbox")!;
	same(
		inbox.descendants().some(({ name }) => name === "ClickDetector"),
		false,
	);
	inbox
		.descendants()
		.find(({ name }) => name === "Door")!
		.destroy();
	session.advance(20);
	same(said("Player1"), "+A +Vip");
	same(session.clients[0].side.scheduler.liveThreads(), 0, "the client's threads");
	same(complaints(), "");
});

test("a reference that cannot travel is named, and one that can is kept", () => {
	const pointer = (name: string, id: string): Snapshot => ({
		...instance("ObjectValue", name),
		references: new Map([["Value", id]]),
	});
	const target = (id: string) => ({ ...instance("Part", id), id });
	const client = init("print(context.Folder.Own.Value.Parent == context.Folder, context.Folder.Public.Value)");
	const { said, complaints } = play(
		[
			packageOf("A", {
				client,
				children: [
					target("mine"),
					folder("Assets", [folder("Server", [target("secret")])]),
					pointer("Own", "mine"),
					pointer("Other", "theirs"),
					pointer("Stripped", "secret"),
					pointer("Public", "shared"),
				],
			}),
			twoSided("B", { children: [target("theirs")] }),
		],
		{ services: [instance("ReplicatedStorage", "ReplicatedStorage", [target("shared")])] },
	);
	same(said("Player1"), "true shared +B");
	mentions(
		complaints(),
		`the Value of ${PACKAGES}.A.Other is ${PACKAGES}.B.theirs`,
		`the Value of ${PACKAGES}.A.Stripped`,
	);
	same(countIn(complaints(), "lost-reference"), 2, "lost references");
});

test("a library that needs its own server module gets a library's advice", () => {
	for (const reach of [
		"require(script.server)",
		`require(script:WaitForChild("server"))`,
		`require("@self/server")`,
	]) {
		const shared = folder("Shared", [module("Net", `return ${reach}`, [module("server", "return {}")])]);
		const { session, complaints } = play([
			packageOf("A", { client: init("require(context.Folder.Shared.Net)"), children: [shared] }),
		]);
		session.advance(6);
		mentions(complaints("Player1"), "list its path in KeepOnClient, or keep the library in ReplicatedStorage");
		same(has(complaints(), "to Shared"), false);
	}
	const own = play([twoSided("A", { client: init("require(context.Folder.Server.Initializer)") })]);
	mentions(own.complaints("Player1"), "Move what both sides need to Shared");
});

test("a library that keeps remotes under its own script gets a library's advice", () => {
	const children = [module("Net", "return {}", [instance("RemoteEvent", "Reliable")])];
	mentions(play([twoSided("A", { children })]).complaints(), "keep that library in ReplicatedStorage");
});

test("a client that reaches for a package which is not sent is told what gets one sent", () => {
	const hud = packageOf("Hud", {
		needs: `"Wallet"`,
		client: "return require(script.Parent.Parent.Parent.Wallet.Net)",
	});
	const { complaints } = play([
		hud,
		packageOf("Wallet", { server: "return {}", children: [module("Net", "return {}")] }),
	]);
	mentions(complaints("Player1"), "only if it has a Client", "SendToClients", "(stripped-import)");
});

test("server code in a misspelt side is not sent", () => {
	const withFolder = (name: string, server?: string) =>
		play([
			packageOf("A", {
				server,
				client: announcing(),
				children: [folder(name, [module("Initializer", "return {}")])],
			}),
		]);
	const { session, complaints } = withFolder("Sever");
	mentions(complaints(), 'Did you mean "Server"?', "(misspelt-side)");
	same(received(session.clients[0].side), "");
	same(withFolder("Servers", "return {}").complaints() + withFolder("Shared").complaints(), "");
});

test("a client whose server never finishes says so", () => {
	const { session, complaints } = play([twoSided("A", { server: init("task.wait(1e6)") })], {
		settings: "InitTimeout = math.huge",
	});
	session.advance(41);
	mentions(complaints("Player1"), "the server has not finished starting its packages", "(slow-server)");
});
