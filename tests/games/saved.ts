import { encodeJson } from "../../headless/values/json";
import { service } from "./support/each";
import { playtest } from "./support/editor";
import { countIn, has, mentions, same, test } from "./support/harness";
import { netSource, thrownBy } from "./support/net";
import { loadedModules, play } from "./support/play";
import { addGems, createWorld, PETS, recordOf, run, savedModule, savedPackage, SETTINGS } from "./support/saved";
import { module, packageOf, twoSided } from "./support/sketches";

const FLAT_GEMS = `S.struct({ Gems = S.integer(0, 9) }), { Gems = 0 }, { Flat = true }`;

test("what a player has is there at their next visit, on any server, and their record carries their UserId", () => {
	const { start, join, record, complaints } = createWorld();
	const first = start();
	const ann = join(first);
	same(run(first, `return Pets:IsLoaded(Ann), ${addGems("Ann", 5)}`), "true true");
	first.remove(ann);
	const second = start();
	join(second);
	same(run(second, "return Pets:Get(Ann).Gems, table.isfrozen(Pets:Get(Ann).Pets)"), "5 true");
	same(record().UserIds!.join(), "1");
	same(complaints(), "");
});

test("Get throws before the load, answers for 120 s after a leave, and Update then throws", () => {
	const { start, join, experience, dataStores } = createWorld();
	const server = start();
	dataStores.disturb({ share: 0, delay: 2, seconds: 1 });
	const ann = join(server);
	mentions(
		run(server, "Pets:Get(Ann)"),
		"Pets:Get was called for Ann, but their data has not loaded",
		"(not-loaded)",
	);
	experience.advance(3);
	run(server, addGems("Ann", 5));
	server.remove(ann);
	experience.advance(119);
	same(run(server, "return Pets:Get(Ann).Gems, Pets:IsLoaded(Ann)"), "5 false");
	mentions(run(server, addGems("Ann", 1)), "this server no longer has their record");
	experience.advance(2);
	mentions(run(server, "Pets:Get(Ann)"), "they left long ago");
});

test("an Update that cancels, throws, yields or leaves what cannot be saved changes nothing, and saving goes on", () => {
	const { start, join, stored } = createWorld();
	const server = start();
	join(server);
	for (const [body, outcome] of [
		["return false", "false"],
		[`error("boom")`, "boom"],
		["task.wait()", "yields"],
		["data.Gems = 107.5", "Pets.Gems is 107.5, but must be a whole number"],
		[`data.Pets[1] = string.sub("é", 1, 1)`, "must be UTF-8"],
		[addGems("Ann", 1), "inside its own Update"],
	]) {
		mentions(run(server, `return Pets:Update(Ann, function(data) data.Gems = 9 ${body} end)`), outcome);
		same(run(server, "return Pets:Get(Ann).Gems"), "0", body);
	}
	same(run(server, `${addGems("Ann", 100)} return Lading.SaveNow(Ann)`), "true");
	same(stored().Gems, 100);
});

test("an Update may not grow a record past 1 MB, counting every part", () => {
	const big = `S.array(S.string(100000), 99), {}`;
	const { start, join } = createWorld([savedPackage("Pets", big), savedPackage("Quests", big)]);
	const server = start();
	join(server);
	const grow = (part: string, count: number) =>
		`return ${part}:Update(Ann, function(list) for _ = 1, ${count} do table.insert(list, string.rep("a", 100000)) end end)`;
	same(run(server, grow("Pets", 5)), "true");
	mentions(run(server, grow("Quests", 5)), "Quests:Update would grow the record of Ann", "the limit is 1000000");
	same(run(server, grow("Quests", 4)), "true");
});

test("a package with a Saved, and each that depends on it, meets only loaded players", () => {
	const meet = (name: string) =>
		`context:EachPlayer(function(player) print("${name}", _G.Pets:IsLoaded(player)) end)`;
	const { start, join, said, experience, dataStores, complaints } = createWorld([
		savedPackage("Pets", PETS, {
			server: `context:EachCharacter(function(_, player) print("Pets", Saved:IsLoaded(player)) end)`,
		}),
		packageOf("Middle", { needs: `"Pets"` }),
		packageOf("Shop", { needs: `"Middle"`, server: service(meet("Shop")) }),
		packageOf("Chat", { server: service(meet("Chat")) }),
	]);
	const server = start();
	dataStores.disturb({ share: 0, delay: 20, seconds: 1 });
	join(server);
	same(said(), "Chat false", "during the load");
	experience.advance(21);
	same(said(), "Chat false Pets true Shop true", "after it");
	same(complaints(), "");
});

test("the listeners of a package that only depends on a Saved meet only loaded players", () => {
	const listen = `Net.Buy:On(context, function(player) print(context:ProductId("GemPack"), _G.Pets:IsLoaded(player)) end)`;
	const net = module("Net", netSource("Buy = Lading.ToServer(S.nothing())"));
	const withNet = (body: string) => service(`local Net = require(script.Parent.Parent.Net) ${body}`);
	const { start, join, said, experience, dataStores } = createWorld([
		savedPackage("Pets"),
		packageOf("Shop", {
			needs: `"Pets"`,
			server: withNet(listen),
			client: withNet("Net.Buy:Send()"),
			children: [net],
		}),
	]);
	const server = start();
	dataStores.disturb({ share: 0, delay: 3, seconds: 1 });
	join(server, "Ann", 2);
	same(said(), "", "during the load");
	experience.advance(2);
	same(said(), "1234 true", "after it");
});

test("a client's Init may wait for a call that is held for longer than InitTimeout", () => {
	const net = module("Net", netSource("Price = Lading.Request(S.nothing(), S.integer(0, 9))"));
	const pets = savedPackage("Pets", PETS, {
		children: [net],
		server: `require(script.Parent.Parent.Shared.Net).Price:Handle(context, function() return 5 end)`,
		client: `print(require(script.Parent.Parent.Shared.Net).Price:Call()) task.wait(1e9)`,
	});
	const { start, join, said, experience, dataStores, complaints } = createWorld([pets]);
	const server = start();
	dataStores.disturb({ share: 1, seconds: 45 });
	join(server, "Ann", 55);
	same(said("Ann"), "5", "the reply");
	same(has(complaints(), "(timeout)"), false, "a timeout while the call was held");
	experience.advance(30);
	mentions(complaints(), "(timeout)");
});

test("a client follows its own value alone, and its calls wait for the load without timing out", () => {
	const net = module("Net", netSource("Earn = Lading.Request(S.nothing(), S.boolean())"));
	const pets = savedPackage("Pets", `${PETS}, { Client = true }`, {
		children: [net],
		server: `require(script.Parent.Parent.Shared.Net).Earn:Handle(context, function(player) return ${addGems("player", 1).gsub("Pets:", "Saved:")[0]} end)`,
		client: `print(Saved:Get(), context:ProductId("GemPack")) Saved:Observe(context, function(data) print(data.Gems) end)
			if game.Players.LocalPlayer.Name == "Ann" then task.spawn(function() _G.answer = require(script.Parent.Parent.Shared.Net).Earn:Call() end) end`,
	});
	const { start, join, said, experience, dataStores, complaints } = createWorld([pets]);
	const server = start();
	dataStores.disturb({ share: 0, delay: 15, seconds: 1 });
	const ann = join(server, "Ann", 0);
	join(server, "Bob");
	experience.advance(16);
	same(said("Ann"), "nil 1234 0 1");
	same(said("Bob"), "nil 1234 0");
	same(ann.side.sharedGlobals.get("answer"), true);
	same(complaints(), "");
	const bob = (ann.side.service("Players").expose() as unknown as Players).FindFirstChild("Bob");
	const onClient = ann.side.sharedGlobals.get("Pets") as { Get(player: unknown): unknown };
	mentions(
		thrownBy(() => onClient.Get(bob)),
		"the server, to read another player's value",
	);
	const names = ann.side.root
		.descendants()
		.map((node) => node.fullName())
		.join(" ");
	same(has(names, "lading.saved") && !has(names, "saved.server"), true, "the client has only its own half");
});

test("ObserveFor hears now and at each change, once for a whole Together, and during a cleanup", () => {
	const observe = `context:EachPlayer(function(player, scope) Saved:ObserveFor(scope, player, function(data) print(data.Gems) end)
		scope:Add(function() task.wait() Saved:Update(player, function(data) data.Gems = 50 end) end) end)`;
	const { start, join, said, experience } = createWorld([savedPackage("Pets", PETS, { server: observe })]);
	const server = start();
	const ann = join(server);
	run(
		server,
		`${addGems("Ann", 1)} ${addGems("Ann", 0)} Lading.Together(function() ${addGems("Ann", 1)} ${addGems("Ann", 1)} end)`,
	);
	server.remove(ann);
	experience.advance(1);
	same(said(), "0 1 3 50");
});

test("ObserveFor hears nothing once its scope has closed", () => {
	const observe = `context:EachTagged("Board", function(_, scope)
		Saved:ObserveFor(scope, game.Players.Ann, function(data) print(data.Gems) end) end)`;
	const { start, join, said } = createWorld([savedPackage("Pets", PETS, { server: observe })]);
	const server = start();
	join(server);
	run(
		server,
		`local board = Instance.new("Folder", workspace) board:AddTag("Board") task.wait() ${addGems("Ann", 1)}
		board:Destroy() task.wait() ${addGems("Ann", 1)}`,
	);
	same(said(), "0 1");
});

test("Peek reads anyone's last stored value, and takes no lock", () => {
	const { start, join, record } = createWorld();
	const [first, second] = [start(), start()];
	join(first);
	run(first, `${addGems("Ann", 5)} Lading.SaveNow(Ann) ${addGems("Ann", 1)}`);
	same(run(second, "return Pets:Peek(1).Gems, Pets:Peek(99)"), "5 nil");
	same(record().MetaData.ActiveSession![1], first.jobId);
	same(record().MetaData.ForceLoadSession, undefined);
});

test("a package that is removed, disabled or broken leaves its part untouched", () => {
	const pets = savedPackage("Pets");
	const { start, join, record, stored } = createWorld([pets, savedPackage("Quests")]);
	const first = start();
	join(first);
	run(first, `Quests:Update(Ann, function(data) data.Gems = 7 end)`);
	first.close();
	const broken = savedPackage("Quests", `S.string(9), "", { Migrations = { error } }`, { server: `error("broken")` });
	for (const server of [
		start([pets]),
		start([pets, broken]),
		start([pets, broken], { settings: `${SETTINGS}, DisabledPackages = { "Quests" }` }),
	]) {
		join(server);
		same(run(server, `return ${addGems("Ann", 1)}`), "true");
		server.close();
	}
	same(stored("Ann", "Quests").Gems, 7, "the absent package's part");
	same(stored().Gems, 3, "the running package's part");
	same(record().MetaData.ActiveSession, undefined, "the lock");
});

test("a declaration that could lose data is refused where it is made", () => {
	for (const [declaration, fault, settings] of [
		[`S.struct({ Home = S.array(S.instance("Model"), 9) }), { Home = {} }`, "cannot hold an instance"],
		["S.boolean(), true", "cannot be nil or false"],
		["S.integer(0, 9), 10", "the first value is 10"],
		["S.integer(0, 9), 0, { Flat = true }", "only a struct can be Flat"],
		["S.integer(0, 9), 0, { Migration = {} }", 'but got "Migration"'],
		[`S.integer(0, 9), 0, { Name = "Pets" }`, 'has a part named "Pets" too'],
		[FLAT_GEMS, "its flat field Gems belongs to"],
		[PETS, "It needs at least a Store", "Verbose = false"],
		[PETS, 'has no key "Keys". Did you mean "Key"?', `Saved = { Store = "P", Keys = "{UserId}" }`],
		[PETS, "Settings.Saved.Key must be text with {UserId}", `Saved = { Store = "P", Key = "Player" }`],
	]) {
		const { start, complaints } = createWorld(
			[savedPackage("Pets", FLAT_GEMS), savedPackage("Quests", declaration)],
			{
				settings,
			},
		);
		start();
		mentions(complaints(), "Quests 1.0.0 was not started", fault);
	}
	const late = packageOf("Late", {
		server: `return { AfterInit = function() require(script.Parent.Parent.Saved) end }`,
		children: [module("Saved", savedModule(PETS))],
	});
	const { start, complaints } = createWorld([late]);
	start();
	mentions(complaints(), "it was declared after Init");
});

test("parts that share a flat field or a name all fail, whichever starts first, and the rest of the game runs", () => {
	const flat = (fields: string) => `S.struct({ ${fields} }), {}, { Flat = true }`;
	const [gems, level] = ["Gems = S.optional(S.number())", "Level = S.optional(S.number())"];
	const named = `${PETS}, { Name = "Bag" }`;
	const cases: Array<[string, Array<string>, string?]> = [
		["a field", [FLAT_GEMS, FLAT_GEMS]],
		["a name", [named, named]],
		["a chain of fields", [flat(gems), flat(`${gems}, ${level}`), flat(level)]],
		["a field of a package that has thrown", [FLAT_GEMS, FLAT_GEMS], `error("broken")`],
	];
	for (const [title, declarations, ending = ""] of cases) {
		const rivals = declarations.map((declaration, index) =>
			packageOf(`Rival${index}`, {
				server: `require(script.Parent.Parent.Saved) ${index === 0 ? ending : ""} return {}`,
				children: [module("Saved", savedModule(declaration))],
			}),
		);
		const { start, join, record, stored, dataStores, complaints } = createWorld([savedPackage("Pets"), ...rivals]);
		dataStores.set("Players", "1", recordOf({ Gems: 7 }));
		const server = start();
		join(server);
		run(server, addGems("Ann", 1));
		server.close();
		for (const { name } of rivals) {
			same(has(complaints(), `${name} 1.0.0 was not started`), true, `${title}: ${name}`);
		}
		same(record().Data.Gems, 7, `${title}: the field`);
		same(
			encodeJson((record().Data.__Lading as { Versions: object }).Versions),
			`{"Pets":0}`,
			`${title}: the parts`,
		);
		same(stored().Gems, 1, `${title}: the other package's part`);
	}
});

test("parts that clash fail their packages even if both were required before the boot", () => {
	const bootstrap = `_G.Lading = require(script.Parent.Loader) local packages = script.Parent.Packages
		require(packages.Pets.Saved) require(packages.Quests.Saved)
		_G.Lading.Create({ Packages = packages }):Run()`;
	const declare = module("Saved", `local S = _G.Lading.Schema return _G.Lading.Saved(script, ${FLAT_GEMS})`);
	const packages = ["Pets", "Quests"].map((name) => packageOf(name, { server: "return {}", children: [declare] }));
	const { complaints } = play(packages, { bootstrap, settings: SETTINGS, published: true }, 0);
	mentions(complaints(), "Pets 1.0.0 was not started", "Quests 1.0.0 was not started");
});

test("a reload that adds a clashing part fails only the new package, and an edit mends that", () => {
	const { session, add, edit, after, complaints } = playtest([savedPackage("Pets", FLAT_GEMS)], {
		settings: `Saved = { Store = "Players" }`,
		published: true,
	});
	after(() => add(savedPackage("Quests", FLAT_GEMS)));
	mentions(complaints(), "Quests 1.0.0 was not started", "its flat field Gems belongs to");
	same(run(session, `return ${addGems("game.Players.Player1", 1)}`), "true", "the running package");
	after(() => edit("Quests.Shared.Saved", savedModule(PETS)));
	same(complaints(), "", "after the edit");
});

test("a flat field that a reload moves to another part keeps its value, whichever package starts first", () => {
	const flatLevel = `S.struct({ Level = S.integer(1, 9) }), { Level = 1 }, { Flat = true }`;
	for (const [from, to] of [
		["Pets", "Quests"],
		["Quests", "Pets"],
	]) {
		const { session, edit, after, complaints } = playtest(
			[savedPackage(from, FLAT_GEMS), savedPackage(to, flatLevel)],
			{
				settings: `Saved = { Store = "Players" }`,
				published: true,
			},
		);
		const ann = "game.Players.Player1";
		run(
			session,
			`${from}:Update(${ann}, function(data) data.Gems = 7 end) ${to}:Update(${ann}, function(data) data.Level = 3 end)`,
		);
		after(() => {
			edit(`${from}.Shared.Saved`, savedModule(flatLevel));
			edit(`${to}.Shared.Saved`, savedModule(FLAT_GEMS));
		});
		same(complaints(), "");
		same(
			run(session, `Lading.SaveNow(${ann}) return ${to}:Peek(${ann}.UserId).Gems`),
			"7",
			`from ${from} to ${to}`,
		);
		same(run(session, `return ${from}:Peek(${ann}.UserId).Level`), "3", `from ${to} to ${from}`);
	}
});

test("a game without a Saved loads none of its code, and may use the name in Settings", () => {
	const { session, complaints } = play([twoSided("A")], { settings: "Saved = { Slots = 3 }" });
	same(has(loadedModules(session.server), "saved"), false);
	same(complaints(), "");
});

test("in Studio without data stores, saved data keeps to memory, with one warning", () => {
	const memory = `Saved = { Store = "Players", MemoryInStudio = true }`;
	for (const setup of [{ published: false }, { apiAccess: false }, { settings: memory }]) {
		const { start, join, complaints, record } = createWorld(undefined, { studio: true, ...setup });
		const server = start();
		const ann = join(server);
		same(run(server, `${addGems("Ann", 5)} return Lading.SaveNow(Ann)`), "true");
		server.remove(ann);
		join(server);
		same(run(server, "return Pets:Get(Ann).Gems"), "5");
		same(countIn(complaints(), "[Lading]"), 1, complaints());
		mentions(complaints(), "(saved-in-memory)");
		same(record(), undefined);
	}
	const live = createWorld(undefined, { settings: memory });
	live.join(live.start());
	same(live.record().MetaData.SessionLoadCount, 1, "a live server ignores MemoryInStudio");
});

test("a reload keeps the lock and the values, runs no migration, and fails the package at a misfit", () => {
	const greet = `context:EachPlayer(function(player) Saved:Update(player, function(data) data.Gems += 5 end) end)`;
	const pets = savedPackage("Pets", `${PETS}, { Client = true }`, {
		server: greet,
		client: "Saved:Observe(context, function(data) _G.gems = data.Gems end)",
	});
	const { session, edit, after, complaints } = playtest([pets], { settings: SETTINGS, published: true });
	const declare = (declaration: string) => after(() => edit("Pets.Shared.Saved", savedModule(declaration)));
	const { reads } = session.cloud.dataStores.counts;
	declare(
		`S.struct({ Gems = S.integer(0, 99), Level = S.integer(1, 9) }), { Gems = 0, Level = 1 }, { Client = true, Migrations = { error } }`,
	);
	same(run(session, "local data = Pets:Get(game.Players.Player1) return data.Gems, data.Level"), "10 1");
	same(session.clients[0].side.sharedGlobals.get("gems"), 10, "on the client");
	same(session.cloud.dataStores.counts.reads, reads, "requests during the reload");
	same(complaints(), "");

	declare("S.struct({ Gems = S.integer(0, 3) }), { Gems = 0 }");
	mentions(complaints(), "Pets 1.0.0 was not started", "for Player1, Pets.Gems is 10");
	same(session.clients.size(), 1, "players still in the game");
	declare(`${PETS}, { Client = true }`);
	same(run(session, "return Pets:Get(game.Players.Player1).Gems"), "15");
});

test("under Isolate, data is kept in memory for mock players, and each Isolate begins afresh", () => {
	const bootstrap = `local Lading = require(script.Parent.Loader) local ann = { Name = "Ann" }
		for _ = 1, 2 do
			local pets = Lading.Isolate(script.Parent.Packages.Pets)
			_G.Pets:Update(ann, function(data) data.Gems += 5 end)
			print(_G.Pets:Get(ann).Gems, Lading.SaveNow(ann))
			pets:Shutdown()
		end`;
	const pets = savedPackage("Pets", PETS, { server: `context:OnProduct("GemPack", print)` });
	const { session, said, complaints } = play([pets], { bootstrap }, 0);
	same(said("server"), "5 true 5 true", complaints());
	same(session.cloud.dataStores.counts.reads, 0);
});
