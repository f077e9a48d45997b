import { Dice } from "../../headless/values/dice";
import { service, testEverywhere } from "./support/each";
import { has, mentions, same, test } from "./support/harness";
import { play, prepare } from "./support/play";
import { data, shop } from "./support/profiles";
import { reachableFromLoader } from "./support/reachable";
import { packageOf } from "./support/sketches";

const announcer = (name: string, needs: string, method = "EachPlayer") =>
	packageOf(name, { needs, server: service(`context:${method}(function() print("${name}") end)`) });

testEverywhere("the shop meets a loaded profile, and lets go before it is saved", (setup) => {
	const { session, said, complaints } = play([shop, data(0.5, 0.5)], setup);
	session.clients[0].leave();
	session.advance(1);
	same(said("server"), "lock:Player1 shop:Player1=5 unshop:Player1=5 saved:Player1 unlock:Player1");
	same(complaints(), "");
});

testEverywhere("one who leaves while loading is unlocked once, and never meets the shop", (setup) => {
	const { session, said, complaints } = play([shop, data(2, 0)], setup);
	session.clients[0].leave();
	session.advance(3);
	session.close();
	same(said("server"), "lock:Player1 unlock:Player1 Data-down");
	same(complaints(), "");
});

testEverywhere("one who joins again at once is loaded only after their last visit has closed", (setup) => {
	for (const [stay, first] of [
		[1, "lock:Ann shop:Ann=5 unshop:Ann=5 saved:Ann unlock:Ann"],
		[0.1, "lock:Ann unlock:Ann"],
	] as const) {
		const { session, said, complaints } = play([shop, data(0.5, 0.5)], setup, 0);
		const ann = session.join({ name: "Ann", userId: 7 });
		session.advance(stay);
		ann.leave();
		session.join({ name: "Ann", userId: 7 });
		session.advance(3);
		same(said("server"), `${first} lock:Ann shop:Ann=5`);
		same(complaints(), "");
	}
});

testEverywhere(
	"at close, 50 saves of 4 s each all finish before the data package's Shutdown",
	(setup) => {
		const { session, said, complaints } = play(
			[shop, data(0.1, 4)],
			{ ...setup, settings: "DeliverToClients = false" },
			50,
		);
		const began = session.server.scheduler.now;
		session.close();
		const words = said("server").split(" ");
		const count = (prefix: string) => words.filter((word) => word.split(":")[0] === prefix).size();
		same(count("saved"), 50, "saves");
		same(count("unlock"), 50, "unlocks");
		same(words[words.size() - 1], "Data-down", "the last thing to happen");
		same(complaints(), "");
		assert(session.server.scheduler.now - began < 5, "the saves should run together");
	},
	1,
);

testEverywhere(
	"players who come and go at random each get their events in order, and are forgotten",
	(setup) => {
		const dice = new Dice(setup.seed!);
		const packages = [shop, data("math.random()", "math.random()")];
		const { session, said, complaints } = prepare(packages, { ...setup, settings: "DeliverToClients = false" });
		const everyone = [session.join()];
		session.start();
		while (everyone.size() < 20) {
			everyone.push(session.join());
			session.advance(dice.fraction() * 0.3);
			if (dice.fraction() < 0.6) session.clients[dice.integer(0, session.clients.size() - 1)].leave();
		}
		for (const client of everyone) client.leave();
		session.advance(3);
		const held = reachableFromLoader(session.server);
		for (const { side, player } of everyone) {
			const events = said("server")
				.split(" ")
				.mapFiltered((word) => word.split("=")[0].match(`^(%a+):${side.name}$`)[0] as string | undefined)
				.join(" ");
			const allowed = ["", "lock unlock", "lock saved unlock", "lock shop unshop saved unlock"];
			assert(allowed.includes(events), `${side.name}: ${events}`);
			same(held.has(player.expose()), false, `${side.name} is still held`);
		}
		same(complaints(), "");
		same(session.server.scheduler.liveThreads(), 0, "threads");
	},
	3,
);

testEverywhere(
	"the order holds through a package without hooks, and for a dependency that begins in AfterInit",
	(setup) => {
		const late = `local S = {} function S:AfterInit(context) context:EachPlayer(function() task.wait(0.2) print("Data") end) end
		return require(game.ReplicatedStorage.Lading).Service(S)`;
		const packages = [
			announcer("App", `"Middle"`),
			packageOf("Middle", { needs: `"Data"` }),
			packageOf("Data", { server: late }),
		];
		const { session, said } = prepare(packages, setup);
		session.join();
		session.start();
		session.advance(1);
		session.join();
		session.advance(1);
		same(said("server"), "Data App Data App");
	},
);

test("a throw skips dependents for that player alone, but not an optional one", () => {
	const thrower = service(`context:EachPlayer(function(player, scope)
		scope:Add(function() print("clean") end) assert(player.Name ~= "Player1", "corrupt") end)`);
	const packages = [
		packageOf("Data", { server: thrower }),
		announcer("Shop", `"Data"`),
		announcer("Quests", `"Shop"`),
		announcer("Stats", `{ Name = "Data", Optional = true }`),
	];
	const { session, said, complaints } = play(packages);
	same(said("server"), "Stats");
	mentions(complaints(), "Data 1.0.0: its EachPlayer threw for Player1", "Initializer:2: corrupt", "(player-error)");
	session.clients[0].leave();
	session.join();
	session.advance(1);
	same(said("server").split(" ").sort().join(" "), "Quests Shop Stats Stats clean");
});

test("an EachPlayer function that waits 5 s is named with its line, and is not cancelled", () => {
	const { session, said, complaints } = play([shop, data(40, 0)]);
	session.advance(5);
	mentions(
		complaints(),
		"Data 1.0.0: its EachPlayer has taken 5 s for Player1",
		"Data.Server.Initializer:2",
		"(slow-player)",
	);
	session.advance(35);
	same(said("server"), "lock:Player1 shop:Player1=5");
});

test("a shop that hangs or never yields at a leave cannot keep the profile from being saved", () => {
	for (const [cleanup, complaint] of [
		["task.wait(1e6)", "(slow-close)"],
		["while true do end", "Script timeout"],
		[`error("boom")`, "its cleanup threw"],
	]) {
		const server = service(`context:EachPlayer(function(_, scope) scope:Add(function() ${cleanup} end) end)`);
		const { session, said, complaints } = play([packageOf("Shop", { needs: `"Data"`, server }), data(0, 1)], {
			scriptTimeout: 0.3,
		});
		session.clients[0].leave();
		session.advance(32);
		same(said("server"), "lock:Player1 saved:Player1 unlock:Player1");
		mentions(complaints(), complaint);
	}
});

test("a rejoin waits for a save that outlasts the leave", () => {
	const { session, said, complaints } = play([data(0, 45)], {}, 0);
	const ann = session.join({ name: "Ann", userId: 7 });
	session.advance(1);
	ann.leave();
	session.join({ name: "Ann", userId: 7 });
	session.advance(46);
	same(said("server"), "lock:Ann saved:Ann unlock:Ann lock:Ann");
	mentions(complaints(), "still waiting for their last visit to close");
});

test("a rejoin waits for a load that outlasts the leave, so that the old cleanup cannot free the new lock", () => {
	const { session, said } = play([data(100, 0)], {}, 0);
	const ann = session.join({ name: "Ann", userId: 7 });
	session.advance(1);
	ann.leave();
	session.advance(35);
	session.join({ name: "Ann", userId: 7 });
	session.advance(70);
	same(said("server"), "lock:Ann unlock:Ann lock:Ann");
});

test("a function that never returns is cancelled in the end for a rejoin, and is let go of", () => {
	const server = service(`context:EachPlayer(function(player)
		print("in") if not _G.stuck then _G.stuck = coroutine.running() coroutine.yield() end end)`);
	const { session, said, complaints } = play(
		[packageOf("A", { server })],
		{ settings: "DeliverToClients = false" },
		0,
	);
	const ann = session.join({ userId: 7 });
	session.advance(1);
	ann.leave();
	const again = session.join({ userId: 7 });
	session.advance(179);
	same(said("server"), "in", "the second visit waits");
	session.advance(2);
	same(said("server"), "in in", "the second visit has begun");
	same(coroutine.status(session.server.sharedGlobals.get("stuck") as thread), "dead", "the first visit's thread");
	mentions(complaints(), "Initializer:2", "(stuck-visit)");
	again.leave();
	session.advance(1);
	const held = reachableFromLoader(session.server);
	same(held.has(ann.player.expose()) || held.has(again.player.expose()), false, "a player is still held");
});

testEverywhere(
	"after a kick, with or without a yield before it, no dependent meets the player",
	(setup) => {
		for (const before of ["", "task.wait(0.1)"]) {
			const server = service(`context:EachPlayer(function(player) ${before} player:Kick("No.") end)`);
			const packages = [
				packageOf("Bans", { server }),
				announcer("Shop", `"Bans"`),
				announcer("Stats", `{ Name = "Bans", Optional = true }`),
			];
			const { session, said, complaints } = play(packages, setup);
			same(session.clients.size(), 0, "players left in the game");
			same(said("server"), "", "who met the player");
			same(complaints("server"), "");
		}
	},
	2,
);

test("an object that has destroyed itself is passed over when its scope closes", () => {
	const server = service(`context:EachPlayer(function(_, scope)
		scope:Add(function() print("older") end)
		scope:Add(setmetatable({}, { __index = { Destroy = function(self) setmetatable(self, nil) end } })):Destroy()
		scope:Add({ Disconnect = table.clear }):Disconnect()
	end)`);
	const { session, said, complaints } = play([packageOf("Door", { server })]);
	session.clients[0].leave();
	session.advance(1);
	same(said("server"), "older");
	same(complaints(), "");
});

test("closing waits for a player who has already left, and for one who is still loading", () => {
	const { session, said, complaints } = play([shop, data(0.5, 6)]);
	session.clients[0].leave();
	session.advance(4);
	session.join();
	session.advance(0.1);
	session.close();
	const tail = "lock:Player2 unlock:Player2 saved:Player1 unlock:Player1 Data-down";
	same(said("server").sub(-tail.size()), tail);
	same(has(complaints(), "(slow-close)"), false);
});

test("a chain of 300 packages neither overflows a stack nor loses a player", () => {
	const chain = new Array<number>(300, 0).map((_, index) =>
		packageOf(`P${index}`, {
			needs: index === 0 ? "" : `"P${index - 1}"`,
			server: service(`context:EachPlayer(function(_, scope) if ${index} == 0 then task.wait() end
				assert((_G.at or 0) == ${index}) _G.at = ${index + 1}
				scope:Add(function() assert(_G.at == ${index + 1}) _G.at = ${index} end) end)`),
		}),
	);
	const { session, complaints } = play(chain, { settings: "DeliverToClients = false" });
	same(session.server.sharedGlobals.get("at"), 300, "open scopes after the join");
	session.clients[0].leave();
	session.advance(1);
	same(session.server.sharedGlobals.get("at"), 0, "open scopes after the leave");
	same(complaints(), "");
});

test("a save that never ends holds its dependencies only within the shutdown budget", () => {
	const server = service(`context:EachPlayer(function(_, scope) scope:Add(function() task.wait(1e6) end) end)`);
	const { session, said, complaints } = play([packageOf("Shop", { needs: `"Data"`, server }), data(0, 1)]);
	const began = session.server.scheduler.now;
	session.close();
	same(said("server"), "lock:Player1 saved:Player1 unlock:Player1 Data-down");
	mentions(complaints(), "(slow-close)");
	const seconds = session.server.scheduler.now - began;
	assert(seconds > 5 && seconds < 30, `closing took ${seconds} s`);
});
