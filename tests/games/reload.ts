import { census } from "./support/each";
import { playtest } from "./support/editor";
import { has, mentions, same, test } from "./support/harness";
import { PACKAGES, play, received } from "./support/play";
import { announcing, folder, init, metadata, module, packageOf, twoSided } from "./support/sketches";

const both = (text: string) => `${text} | ${text}`;
const TRIO = [twoSided("A"), twoSided("B", { needs: `"A"` }), twoSided("C")];

for (const signals of ["deferred", "immediate"] as const) {
	test(`an edit restarts the package and its dependents on every side, and nothing else (${signals})`, () => {
		const { after, edit, said, session, complaints } = playtest(TRIO, { signals }, 2);
		same(
			after(() => edit("A.Client.Initializer", announcing("2"))),
			"-B -A +A +B | -B -A +A2 +B",
		);
		same(said("Player2"), "-B -A +A2 +B");
		after(() => session.join());
		same(said("Player3"), "+A2 +B +C", complaints());
	});

	test(`adding, editing and deleting give one start, one reload and one stop (${signals})`, () => {
		const { after, add, edit, remove, session, complaints } = playtest([twoSided("A")], { signals });
		same(
			after(() => add(twoSided("Pets")), 5),
			both("+Pets"),
		);
		same(
			after(() => edit("Pets.Server.Initializer", announcing("2")), 5),
			"-Pets +Pets2 | -Pets +Pets",
		);
		same(
			after(() => remove("Pets"), 5),
			both("-Pets"),
		);
		same(has(received(session.clients[0].side), "Pets"), false);
		same(session.server.find(`${PACKAGES}.Pets`), undefined, "the server's folder");
		same(complaints(), "");
	});
}

test("a module that is added, renamed or removed reloads its package", () => {
	const { after, add, update, remove } = playtest([twoSided("A")]);
	for (const change of [
		() => add(module("New", "return 1"), "A"),
		() => update("A.New", { changedName: "Newer" }),
		() => remove("A.New"),
	]) {
		same(after(change), both("-A +A"));
	}
});

test("live-sync removes the attributes and tags that a project no longer gives", () => {
	const { update, session, complaints } = playtest([folder("Group")], {}, 0);
	const write = (attributes: object, tags: Array<string>) =>
		update("Group", { changedProperties: { Attributes: { Attributes: attributes }, Tags: { Tags: tags } } });
	write({ Old: { Bool: true }, Kept: { Float64: 1 } }, ["Old", "Kept"]);
	write({ Kept: { Float64: 2 }, Odd: { Rect: [] } }, ["Kept"]);
	const { attributes, tags } = session.server.find("ServerScriptService.Lading.Packages.Group")!;
	same(attributes.get("Old"), undefined, "the attribute that was removed");
	same(attributes.get("Kept"), 2, "the attribute that changed");
	same(tags.join(), "Kept", "the tags");
	mentions(complaints(), "Group.Attributes.Odd is not implemented");
});

test("a package may be renamed, change its class, or go with its group", () => {
	const { after, edit, update, remove, session } = playtest([folder("Group", [twoSided("A")])]);
	after(() => edit("Group.A.Server.Initializer", announcing("2")));
	same(
		after(() => update("Group.A", { changedName: "Renamed" })),
		"-A +A2 | -A +A",
	);
	same(
		after(() => update("Group.A", { changedClassName: "ModuleScript" })),
		"-A +A2 | -A +A",
	);
	same(
		session.clients[0].side.find("ReplicatedStorage.LadingClient.Packages.Group.Renamed")?.info.name,
		"ModuleScript",
	);
	same(
		after(() => remove("Group")),
		both("-A"),
	);
	same(received(session.clients[0].side), "");
});

test("until the first edit a playtest runs the originals, and a live server never reloads", () => {
	const { session } = playtest(TRIO);
	same(session.server.find("ServerStorage.LadingSources"), undefined);
	for (const setup of [{ studio: false }, { settings: "HotReload = false" }]) {
		const { after, edit } = playtest(TRIO, setup);
		same(
			after(() => edit("A.Server.Initializer", announcing("2"))),
			" | ",
		);
	}
	same(play(TRIO).session.server.connections, play([twoSided("A")]).session.server.connections);
});

test("an absolute require gets the same table that the package uses, before and after", () => {
	const state = module("State", "return { version = 1 }");
	const combat = packageOf("Combat", {
		server: `return { state = require(script.Parent.Parent.State), Init = function() end }`,
		children: [state],
	});
	const quests = packageOf("Quests", {
		needs: `"Combat"`,
		server: init(
			`local state = require(game.${PACKAGES}.Combat.State) print(state == context:Import("Combat").state, state.version)`,
		),
	});
	const { after, edit, said } = playtest([combat, quests]);
	same(said("server"), "true 1");
	for (const version of [2, 3]) {
		same(
			after(() => edit("Combat.State", `return { version = ${version} }`)),
			`true ${version} | `,
		);
	}
});

test("what a package makes in its own folder does not reload it, nor loop", () => {
	const server = init(`print("init") Instance.new("ModuleScript", context.Folder)
		local value = Instance.new("IntValue", context.Folder) context:Add(task.delay(0.5, function() value.Value = 1 value.Name = "Count" end))`);
	const { after, edit } = playtest([packageOf("A", { server })]);
	same(
		after(() => {}, 5),
		" | ",
	);
	same(
		after(() => edit("A.Metadata", `${metadata("A")} `), 10),
		"init | ",
	);
});

test("five files at once are one reload, and a change in the middle of one is not lost", () => {
	const files = [..."12345"].map((name) => module(name, "return 0"));
	const server = init(`local value = require(context.Folder["1"]) task.wait(1) print(value)`);
	const { after, edit, session } = playtest([packageOf("A", { server, children: files })]);
	session.advance(1);
	const editAll = () =>
		files.forEach(({ name }) => {
			edit(`A.${name}`, "return 1");
			session.advance(0.03);
		});
	same(after(editAll, 5), "1 | ");
	const editTwice = () =>
		[2, 3].forEach((value) => {
			edit("A.1", `return ${value}`);
			session.advance(0.5);
		});
	same(after(editTwice, 5), "2 3 | ");
});

test("a broken edit is reported, and the next good one recovers", () => {
	for (const [path, good] of [
		["A.Server.Initializer", announcing()],
		["A.Metadata", metadata("A")],
	]) {
		const { after, edit, complaints } = playtest(TRIO);
		same(
			after(() => edit(path, "return {")),
			both("-B -A"),
		);
		mentions(complaints(), `${PACKAGES}.${path}:1:`, "need A: B.");
		same(
			after(() => edit(path, good)),
			both("+A +B"),
		);
	}
});

test("changed Metadata or Settings add, drop, reorder and configure packages", () => {
	const configured = packageOf("D", { server: init(`print("D", context.Config.Level)`) });
	const { after, edit, complaints } = playtest([...TRIO, configured, twoSided("E", { needs: `"Soon"` })], {
		settings: "",
	});
	same(
		after(() => edit("A.Metadata", metadata("A", { needs: `"C"` }))),
		both("-B -A +A +B"),
	);
	same(complaints(), "");
	same(
		after(() => edit("Settings", `return { DisabledPackages = { "B" }, Packages = { D = { Level = 2 } } }`)),
		"-B D 2 | -B",
	);
	same(
		after(() => edit("Settings", `return { InitTimeout = "soon" }`)),
		" | ",
	);
	mentions(complaints(), "(bad-settings)");
	same(
		after(() => edit("Settings", `return { Packages = { D = { Level = 2 } } }`)),
		both("+B"),
	);
	same(
		after(() => edit("C.Metadata", metadata("C", { fields: `Replaces = "Soon"` }))),
		both("-B -A -C +C +A +B +E"),
	);
});

test("registered names are cleaned, and those who resolved them start again", () => {
	const offering = (value: number) => init(`context:Register("kind", "name", ${value})`);
	const resolving = `return { AfterInit = function(_, _, context) print(context:Resolve("kind", "name")) end }`;
	const { after, edit } = playtest([
		packageOf("Guard", { server: offering(1), client: offering(1) }),
		packageOf("Shop", { server: resolving }),
		packageOf("Hud", { client: resolving }),
	]);
	same(
		after(() => edit("Guard.Client.Initializer", offering(2))),
		"1 | 2",
	);
});

test("remotes and client copies survive a reload and a reconnecting plugin", () => {
	const server = init(
		`local remote = context:Remote("Ask", "RemoteFunction") _G.first = _G.first or remote remote.OnServerInvoke = function() return remote == _G.first end`,
	);
	const asking = (word: string) => init(`print("${word}", context:Remote("Ask"):InvokeServer())`);
	const { after, edit, connect, session, said } = playtest([packageOf("A", { server, client: asking("one") })]);
	same(
		after(() => edit("A.Client.Initializer", asking("two"))),
		" | two true",
	);
	// Reconnecting puts back the project's files, and leaves the plugin writing to the running copy.
	same(after(connect), " | one true");
	same(
		after(() => edit("A.Client.Initializer", asking("three"))),
		" | three true",
	);
	after(() => session.join());
	same(said("Player2"), "three true");
});

test("stripping and audiences hold through a reload", () => {
	const admitting = (userId: number) =>
		`local secret = "CANARY" return { Audience = function(player) return player.UserId == ${userId} end }`;
	let leaks = 0;
	const { after, edit, said } = playtest(
		[twoSided("Admin", { server: admitting(-1) })],
		{ onReplicate: ({ source }) => (leaks += has(source ?? "", "CANARY") ? 1 : 0) },
		2,
	);
	same(
		after(() => edit("Admin.Client.Initializer", announcing("2"))),
		" | -Admin +Admin2",
	);
	same(said("Player2"), "");
	same(
		after(() => edit("Admin.Server.Initializer", admitting(-2))),
		" | -Admin",
	);
	same(said("Player2"), "+Admin2", "the newly admitted player");
	same(leaks, 0, "server code that replicated");
});

test("an edit to a package in an Adonis form gets one notice to restart", () => {
	const adonis = `return function() print("ran") end`;
	const { after, edit, complaints } = playtest([
		packageOf("Old", { server: adonis }),
		packageOf("OldUi", { client: adonis }),
		twoSided("New"),
	]);
	for (const path of ["Old.Server.Initializer", "OldUi.Client.Initializer"]) {
		same(
			after(() => edit(path, `${adonis} `)),
			" | ",
		);
		mentions(complaints(), "(restart-needed)");
	}
	same(
		after(() => edit("New.Server.Initializer", announcing("2"))),
		"-New +New2 | -New +New",
	);
	same(complaints(), "");
});

test("after 200 reloads, there are as many instances, connections, threads and globals as after the first", () => {
	const busy = (round: number) => `local shared = _G[script].import(script, script.Parent.Parent, "Shared")
		return { AfterInit = function(_, _, context)
			print(${round}) context:Remote("Ping") context:OnPlayer(function() end)
			context:Add(Instance.new("Folder", workspace)) context:Add(game:GetService("RunService").Heartbeat:Connect(function() end))
			while true do task.wait(0.1) end
		end }`;
	const shared = [module("Shared", "return {}")];
	const gated = twoSided("B", {
		needs: `"A"`,
		server: `return { Audience = function() return true end }`,
		client: "return {}",
	});
	const { after, edit, session } = playtest([
		packageOf("A", { server: busy(0), client: busy(0), children: shared }),
		gated,
	]);
	const measure = () => [session.server, session.clients[0].side].map(census).join("; ");
	let first: string | undefined;
	for (const round of $range(1, 200)) {
		same(
			after(() => ["Server", "Client"].forEach((side) => edit(`A.${side}.Initializer`, busy(round))), 0.5),
			both(`${round}`),
		);
		first ??= measure();
	}
	same(measure(), first);
});
