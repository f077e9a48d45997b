import { service } from "./support/each";
import { countIn, has, mentions, same, test } from "./support/harness";
import { addGems, createWorld, gift, PETS, petsRecord, run, savedPackage } from "./support/saved";
import { packageOf } from "./support/sketches";

const paysAtLeave = (seconds: number) =>
	packageOf("Shop", {
		needs: `"Pets"`,
		server: service(`local Pets = _G.Pets context:EachPlayer(function(player, scope)
			scope:Add(function() task.wait(${seconds}) ${addGems("player", 10)} end) end)`),
	});

test("what a dependent updates in its cleanup is saved, at a leave and at a close", () => {
	for (const seed of $range(1, 4)) {
		const { start, join, stored, record, experience, complaints } = createWorld(
			[savedPackage("Pets"), paysAtLeave(1)],
			{ seed },
		);
		const server = start();
		const ann = join(server, "Ann", 0);
		join(server, "Bob", 3);
		server.remove(ann);
		experience.advance(4);
		same(stored("Ann").Gems, 10, "after a leave");
		server.close();
		same(stored("Bob").Gems, 10, "after a close");
		same(record("Bob").MetaData.ActiveSession, undefined, "the lock after a close");
		same(complaints(), "");
	}
});

test("a package that hangs at a close cannot keep anybody from being saved", () => {
	const { start, join, stored, record } = createWorld([savedPackage("Pets"), paysAtLeave(1e6)]);
	const server = start();
	join(server);
	run(server, addGems("Ann", 5));
	server.close();
	same(stored().Gems, 5);
	same(record().MetaData.ActiveSession, undefined, "the lock");
});

test("a leaver is saved after a long outage, and a rejoin during it waits for that save", () => {
	const { start, join, experience, dataStores, complaints } = createWorld();
	const server = start();
	const ann = join(server);
	run(server, addGems("Ann", 5));
	dataStores.disturb({ share: 1, seconds: 100 });
	server.remove(ann);
	join(server, "Ann", 90);
	same(run(server, "return Pets:IsLoaded(Ann)"), "false", "during the outage");
	experience.advance(16);
	same(run(server, "return Pets:Get(Ann).Gems"), "5");
	same(countIn(complaints(), "(save-failed)"), 2, "one warning a minute");
});

test("at another server's request, cleanups get 15 s, and the newcomer loads what they left", () => {
	for (const [seconds, gems] of [
		[1, "15"],
		[60, "5"],
	] as const) {
		const { start, join } = createWorld([savedPackage("Pets"), paysAtLeave(seconds)]);
		const [first, second] = [start(), start()];
		join(first);
		run(first, addGems("Ann", 5));
		join(second, "Ann", seconds === 1 ? 6 : 26);
		same(run(second, "return Pets:Get(Ann).Gems"), gems, `with a cleanup of ${seconds} s`);
	}
});

test("a crash costs at most one Autosave, and the lock is taken over within 41 s", () => {
	const { start, join, experience } = createWorld(undefined, {
		settings: `Saved = { Store = "Players", Autosave = 10 }`,
	});
	const first = start();
	join(first);
	run(first, addGems("Ann", 5));
	experience.advance(10);
	run(first, addGems("Ann", 1));
	first.crash();
	const second = start();
	join(second, "Ann", 41);
	same(run(second, "return Pets:Get(Ann).Gems"), "5");
});

test("by default a change is saved after 60 s, with every part in one write", () => {
	const { start, join, experience, dataStores, stored } = createWorld([savedPackage("Pets"), savedPackage("Quests")]);
	const server = start();
	join(server);
	const { writes } = dataStores.counts;
	run(server, `${addGems("Ann", 5)} Quests:Update(Ann, function(data) data.Gems = 7 end)`);
	experience.skip(57);
	experience.advance(1);
	same(dataStores.counts.writes - writes, 0, "writes after 59 s");
	experience.advance(2);
	same(dataStores.counts.writes - writes, 1, "writes after 61 s");
	same(stored("Ann", "Pets").Gems, 5, "one part");
	same(stored("Ann", "Quests").Gems, 7, "the other part");
});

test("a player with no change costs one write in five minutes", () => {
	const { start, join, experience, dataStores } = createWorld();
	join(start());
	const { writes } = dataStores.counts;
	for (const _ of $range(1, 11)) {
		experience.skip(60);
		experience.advance(0.2);
	}
	same(dataStores.counts.writes - writes, 2);
});

test("a server that has lost the lock stores nothing, kicks the player, and refuses their Updates", () => {
	const { start, join, dataStores, stored, complaints } = createWorld();
	const server = start();
	const ann = join(server);
	dataStores.set("Players", "1", petsRecord({ Gems: 77, Pets: [] }));
	same(run(server, `${addGems("Ann", 5)} return Lading.SaveNow(Ann)`), "false");
	mentions(run(server, `task.wait(0.1) ${addGems("Ann", 1)}`), "this server no longer has their record");
	same(ann.connected, false, "still in the game");
	same(stored().Gems, 77);
	mentions(complaints(), "(save-lost)");
});

test("SaveNow gives up after 30 s of an outage, and the change is saved when it ends", () => {
	const { start, join, dataStores, stored, experience } = createWorld();
	const server = start();
	join(server);
	dataStores.disturb({ share: 1, seconds: 35 });
	same(
		run(
			server,
			`${addGems("Ann", 5)} local began = os.clock() return Lading.SaveNow(Ann), math.round(os.clock() - began)`,
		),
		"false 30",
	);
	experience.advance(10);
	same(stored().Gems, 5);
});

function traders(packages = [savedPackage("Pets")]) {
	const world = createWorld(packages);
	const server = world.start();
	const clients = ["Ann", "Bob", "Cat"].map((name) => world.join(server, name, 0));
	world.experience.advance(0.5);
	run(server, addGems("Ann", 100));
	const gems = (on = server) => run(on, "return Pets:Get(Ann).Gems, Pets:Get(Bob).Gems, Pets:Get(Cat).Gems");
	return { ...world, server, clients, gems };
}

test("the Updates of a Together all happen or none does", () => {
	const { server, gems } = traders();
	const both = `${addGems("Ann", -10)} ${addGems("Bob", 10)}`;
	for (const [ending, outcome] of [
		["return false", "false"],
		[`error("boom")`, "boom"],
		["task.wait()", "the function of Lading.Together yields"],
		[addGems("Cat", -1), "Pets.Gems is -1"],
		[`pcall(function() ${addGems("Cat", -1)} end)`, "false"],
		["Pets:Update(Cat, function() return false end)", "false"],
		["Lading.Together(function() return false end)", "false"],
	]) {
		mentions(run(server, `return Lading.Together(function() ${both} ${ending} end)`), outcome);
		same(gems(), "100 0 0", ending);
	}
	same(
		run(
			server,
			`return Lading.Together(function() ${both} assert(Pets:Get(Bob).Gems == 10) ${gift("Bob", "Cat", 4)} end)`,
		),
		"true",
	);
	same(gems(), "90 6 4");
});

test("a Together spans packages", () => {
	const { server } = traders([savedPackage("Pets"), savedPackage("Quests")]);
	const both = `${addGems("Ann", -10)} Quests:Update(Bob, function(data) data.Gems += 10 end)`;
	const read = "return Pets:Get(Ann).Gems, Quests:Get(Bob).Gems";
	same(run(server, `Lading.Together(function() ${both} return false end) ${read}`), "100 0", "when cancelled");
	same(run(server, `Lading.Together(function() ${both} end) ${read}`), "90 10", "when done");
});

test("a Together is stored at once, and leaves nothing outside the records", () => {
	const { server, stored, experience, record } = traders();
	run(server, gift("Ann", "Bob", 10));
	experience.advance(1);
	same(stored("Ann").Gems, 90, "Ann's gems");
	same(stored("Bob").Gems, 10, "Bob's gems");
	same(record().MetaData.LadingPending, undefined);
	const listKeys = `game:GetService("DataStoreService"):GetDataStore("LadingTogether"):ListKeysAsync("", 0, "", true)`;
	same(run(server, `return #${listKeys}:GetCurrentPage()`), "0");
});

test("a Together holds across a crash after each of its writes, also for Peek", () => {
	const outcomes = new Array<string>();
	for (const writes of $range(1, 5)) {
		const { server, start, join, experience } = traders();
		run(server, "Lading.SaveNow(Ann)");
		server.crashAfterWrites(writes);
		run(server, gift("Ann", "Bob", 10));
		experience.runUntil(() => server.state === "ended", 5);
		experience.skip(700);
		const fresh = start();
		const peeked = run(fresh, "return Pets:Peek(1).Gems, Pets:Peek(2).Gems");
		join(fresh, "Ann", 0);
		join(fresh, "Bob");
		outcomes.push(run(fresh, "return Pets:Get(Ann).Gems, Pets:Get(Bob).Gems"));
		same(peeked, outcomes[writes - 1], "what Peek saw");
	}
	same(outcomes.join(), "100 0, 100 0, 90 10, 90 10, 90 10");
});

test("a Together that cannot be stored takes back and kicks everyone that it touched, and those chained after", () => {
	const { server, clients, dataStores, experience, stored, complaints } = traders();
	run(server, addGems("Cat", 3));
	dataStores.set("Players", "2", petsRecord({ Gems: 0, Pets: [] }));
	same(
		run(
			server,
			`${gift("Ann", "Bob", 10)} task.wait() task.wait() ${gift("Ann", "Cat", 5)} return Lading.SaveNow(Cat)`,
		),
		"false",
	);
	experience.advance(1);
	same(clients.filter(({ connected }) => connected).size(), 0, "players still in the game");
	same(stored("Ann").Gems, 100, "Ann's gems");
	same(stored("Bob").Gems, 0, "Bob's gems");
	same(stored("Cat").Gems, 3, "Cat's gems");
	mentions(complaints(), "a Together that changed their data could not be stored");
});

test("a Together is stored even if the script that made it is destroyed at once", () => {
	const giver = `_G.give = function() local Pets, Ann, Bob = Saved, game.Players.Ann, game.Players.Bob ${gift("Ann", "Bob", 10)} end`;
	const { server, stored, experience } = traders([savedPackage("Pets", PETS, { server: giver })]);
	const tool = server.server.create("Script", "Tool");
	tool.source = "_G.give() script:Destroy()";
	tool.setParent(server.server.service("Workspace"));
	experience.advance(1);
	same(stored("Bob").Gems, 10);
});

test("a leaver's Together is stored at once, although the other player's key has had enough writes", () => {
	const big = savedPackage("Quests", "S.string(900000), ''");
	const { server, clients, experience, stored } = traders([savedPackage("Pets"), big]);
	run(
		server,
		`Quests:Update(Bob, function() return string.rep("a", 600000) end) ${gift("Ann", "Bob", 1)} task.wait(1) ${gift("Ann", "Bob", 1)}`,
	);
	server.remove(clients[0]);
	experience.advance(2);
	same(stored("Ann").Gems, 98);
});

test("a Together that was left pending does not undo what ProfileStore has saved since", () => {
	const { start, join, dataStores } = createWorld();
	const { Data } = petsRecord({ Gems: 1, Pets: [] });
	dataStores.set("LadingTogether", "old", "Stored");
	const MetaData = { SessionLoadCount: 8, LadingPending: { Id: "old", Data, LoadCount: 7 } };
	dataStores.set("Players", "1", { ...petsRecord({ Gems: 500, Pets: [] }), MetaData });
	const server = start();
	same(run(server, "return Pets:Peek(1).Gems"), "500", "for Peek");
	join(server);
	same(run(server, "return Pets:Get(Ann).Gems"), "500", "at the load");
});

test("a save at every click stays within Roblox's budgets", () => {
	const { server, dataStores } = traders();
	run(server, `for _ = 1, 600 do ${gift("Ann", "Bob", 1)} ${gift("Bob", "Ann", 1)} task.wait(0.1) end`, 90);
	same(dataStores.counts.throttled, 0);
	assert(dataStores.counts.writes < 80, `${dataStores.counts.writes} writes`);
});

/** Ann's record is nearly as large as one may be, and her key takes only four such writes in a minute. */
function worldWithLargeRecord(bytes = 980_000) {
	const shape = `S.struct({ Gems = S.integer(-99, 99), Notes = S.string(990000) }), { Gems = 0, Notes = "" }`;
	const world = createWorld([savedPackage("Pets", shape), paysAtLeave(12)]);
	world.dataStores.set("Players", "1", petsRecord({ Gems: 0, Notes: "x".rep(bytes) }));
	return world;
}

for (const seconds of [5, 70]) {
	test(`a close saves a very large record and its partner's, ${seconds} s after their trade`, () => {
		const { start, join, stored, record, experience } = worldWithLargeRecord();
		const server = start();
		for (const name of ["Ann", "Bob"]) join(server, name);
		run(server, gift("Ann", "Bob", 1));
		experience.advance(seconds);
		run(server, `${addGems("Ann", 20)} ${addGems("Bob", 20)}`);
		server.close();
		same(stored("Ann").Gems, 29, "Ann's gems");
		same(stored("Bob").Gems, 31, "Bob's gems");
		same(record("Ann").MetaData.ActiveSession, undefined, "Ann's lock");
		same(record("Ann").MetaData.LadingPending, undefined, "Ann's pending data");
	});
}

test("a close saves two trades in a row, although the key of a large record has no room for both", () => {
	const { start, join, experience } = worldWithLargeRecord(790_000);
	const server = start();
	for (const name of ["Ann", "Bob"]) join(server, name, 0.5);
	run(server, `${gift("Ann", "Bob", 1)} task.wait(1) ${gift("Ann", "Bob", 1)}`);
	server.close();
	experience.skip(60);
	const fresh = start();
	same(run(fresh, "return Pets:Peek(1).Gems"), "8", "Ann's gems");
	same(run(fresh, "return Pets:Peek(2).Gems"), "12", "Bob's gems");
});

test("asking for a very large record's lock leaves room for its holder's last save", () => {
	const { start, join, experience, complaints } = worldWithLargeRecord();
	join(start(), "Ann");
	const second = start();
	join(second, "Ann");
	experience.advance(30);
	same(run(second, "return Pets:Get(Ann).Gems"), "10");
	same(has(complaints(), "KeyThrottled"), false, "a refused write");
});
