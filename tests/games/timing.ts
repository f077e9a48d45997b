import { mentions, same, test } from "./support/harness";
import { PACKAGES, play, prepare } from "./support/play";
import { announcing, init, module, packageOf, twoSided } from "./support/sketches";

const saving = (seconds: number) =>
	`return { Shutdown = function(_, _, context) task.wait(${seconds}) print("saved", context.Name) end }`;

test("at close, Inventory saves slowly and then Data, while others throw or hang", () => {
	const { session, said, complaints } = play([
		packageOf("Data", { server: saving(3) }),
		packageOf("Inventory", { needs: `"Data"`, server: saving(20) }),
		packageOf("Thrower", { needs: `"Data"`, server: `return { Shutdown = function() error("boom") end }` }),
		packageOf("Sleeper", { server: saving(100) }),
	]);
	session.close();
	same(said("server"), "saved Inventory saved Data");
	mentions(complaints(), "Thrower 1.0.0: its Shutdown threw", "Sleeper 1.0.0: its Shutdown was cancelled");
});

test("a chain of hooks that hang leaves time for the last, within the engine's 30 seconds", () => {
	const chain = [1, 2, 3, 4, 5, 6, 7, 8].map((link) =>
		packageOf(`P${link}`, { needs: `"P${link - 1}"`, server: saving(100) }),
	);
	const { session, said, complaints } = play([packageOf("P0", { server: saving(1) }), ...chain]);
	session.close();
	same(said("server"), "saved P0");
	same(complaints().find("BindToClose")[0], undefined);
});

test("closing in mid-boot stops only what had started", () => {
	const { session, said, complaints } = play([
		twoSided("A"),
		twoSided("B", { server: init("task.wait(3)", "Shutdown = print") }),
		twoSided("C"),
	]);
	session.close();
	session.advance(5);
	same(said("server"), "+A -A");
	same(complaints(), "");
});

test("an Init that waits forever is cancelled after 30 seconds, unless InitTimeout is off", () => {
	const outcome = (settings: string) => {
		const { session, said, complaints } = play(
			[twoSided("Data", { server: init(`\nworkspace:WaitForChild("Map")`) }), twoSided("Hud")],
			{ settings },
		);
		session.advance(31);
		return { started: said("Player1"), complaints: complaints() };
	};
	const byDefault = outcome("");
	same(byDefault.started, "+Hud", "by default");
	mentions(byDefault.complaints, `cancelled after 30 s, while waiting at ${PACKAGES}.Data.Server.Initializer:2`);
	same(outcome("InitTimeout = math.huge").started, "", "without a timeout");
});

test("an Init that never yields fails its package alone", () => {
	const { said, complaints } = play([twoSided("A", { server: init("while true do end") }), twoSided("B")], {
		scriptTimeout: 2,
	});
	same(said("Player1"), "+B");
	mentions(complaints(), "Script timeout", "A 1.0.0 was not started", `${PACKAGES}.A.Server.Initializer:1`);
});

test("whichever code of a package never yields, the other packages start and stop", () => {
	const spin = "function() while true do end end";
	const stuck = [
		packageOf("A", { fields: `Extra = (${spin})()` }),
		packageOf("A", { server: `(${spin})()` }),
		packageOf("A", { server: init("task.wait() while true do end") }),
		packageOf("A", { fields: `Config = { Key = { Type = ${spin}, Default = 1 } }` }),
		...["AfterInit", "Shutdown", "Audience"].map((hook) =>
			twoSided("A", { server: `return { ${hook} = ${spin} }`, client: "return {}" }),
		),
		packageOf("A", { needs: `"B"`, server: init(`context:Add(${spin})`) }),
		packageOf("A", { client: init("while true do end") }),
	];
	stuck.forEach((broken, index) => {
		const { session, said, complaints } = play([broken, twoSided("B")], { scriptTimeout: 0.15 });
		session.advance(2);
		same(said("Player1"), "+B", `case ${index}`);
		session.close();
		same(said("server"), "+B -B", `case ${index}`);
		mentions(complaints(), "Script timeout");
	});
});

test("a thread that a package gives to its scope is not shared with the next package", () => {
	const { said } = play([
		packageOf("A", { server: init("_G.first = context:Add(coroutine.running())") }),
		packageOf("B", { server: init("_G.second = coroutine.running() print(_G.second == _G.first)") }),
		packageOf("C", { server: init("print(coroutine.running() == _G.second)") }),
	]);
	same(said("server"), "false true");
});

test("a syntax error in a required module blames that module", () => {
	const server = "return require(script.Parent.Parent.Prices)";
	const { complaints } = play([
		packageOf("A", { server, children: [module("Prices", "return { Cap = 30 Crown = 5 }")] }),
	]);
	mentions(complaints(), `${PACKAGES}.A.Prices:1:`, `Correct ${PACKAGES}.A.Prices.`);
});

test("a require cycle that hangs is a timeout that names the module", () => {
	const { session, complaints } = play([packageOf("A", { server: "return require(script)" })], {
		requireCycles: "hang",
		settings: "InitTimeout = 1",
	});
	session.advance(1);
	mentions(complaints(), `while waiting in ${PACKAGES}.A.Server.Initializer`);
});

test("a syntax error is reported with its line", () => {
	mentions(
		play([packageOf("A", { server: "\nreturn {" })]).complaints(),
		`its Initializer did not load: ${PACKAGES}.A.Server.Initializer:2:`,
	);
});

test("a boot that keeps the processor busy lets frames pass", () => {
	const busy = init("local start = os.clock() while os.clock() - start < 0.3 do end print(time() > 0)");
	same(
		play([..."ABCDE"].map((name) => packageOf(name, { server: busy }))).said("server"),
		"false false true true true",
	);
});

test("a boot of thousands of packages lets frames pass", () => {
	const { session, said } = play(
		[
			...new Array<string>(3000, "P").map((prefix, index) => packageOf(`${prefix}${index}`)),
			packageOf("Z", { server: init("print(time() > 0)") }),
		],
		{},
		0,
	);
	session.advance(1);
	same(said("server"), "true");
});

test("each step has its package's name for a MicroProfiler label", () => {
	const { session } = prepare([packageOf("Shop", { server: announcing("", "AfterInit = print") })]);
	const labels = new Array<string>();
	session.server.onProfile = (label) => labels.push(label);
	session.start();
	same(labels.join(" "), "Shop Shop Shop");
});

test("once booted, neither side has a thread waiting or anything connected to a frame", () => {
	for (const studio of [false, true]) {
		const { session } = play([twoSided("A", { server: announcing("", "Audience = function() return true end") })], {
			studio,
		});
		for (const side of [session.server, session.clients[0].side]) {
			same(side.scheduler.liveThreads(), 0, side.name);
			same(
				["Heartbeat", "Stepped", "RenderStepped", "PreSimulation", "PostSimulation"].some((event) =>
					side.service("RunService").isHeard(event),
				),
				false,
			);
		}
	}
});

test("a package may shut the app down from its own thread", () => {
	const server = `return { AfterInit = function(_, packages) task.wait(0.1) require(packages.Parent.Loader).Apps()[1]:Shutdown() end, Shutdown = function() task.wait(0.1) end }`;
	const { session, said, complaints } = play([
		packageOf("Data", { server: saving(0) }),
		packageOf("Admin", { needs: `"Data"`, server }),
	]);
	session.close();
	same(said("server"), "saved Data");
	same(complaints(), "");
});

test("closing waits for a Shutdown that a failure has already begun", () => {
	const { session, said } = play([
		packageOf("Data", { server: saving(0) }),
		packageOf("Inventory", {
			needs: `"Data"`,
			server: saving(5).gsub("return {", "return { activate = error,")[0],
		}),
	]);
	session.close();
	same(said("server"), "saved Inventory saved Data");
});

test("each hook is given the cause of its own failed require, with all its frames", () => {
	const requiring = (name: string) =>
		packageOf(name, {
			server: `return { AfterInit = function() require(script.Parent.Parent.Bad) end }`,
			children: [module("Bad", `error("cause of ${name}")`)],
		});
	const nested = [1, 2, 3, 4, 5]
		.map((depth) => `local function f${depth}() ${depth === 1 ? "task.wait(9)" : `f${depth - 1}()`} end`)
		.join("\n");
	const { session, complaints } = play([
		requiring("A"),
		requiring("B"),
		packageOf("C", { server: `${nested}\nreturn { Shutdown = function() pcall(f5) end }` }),
	]);
	for (const name of ["A", "B"]) {
		mentions(complaints(), `${name} 1.0.0: its AfterInit threw: ${PACKAGES}.${name}.Bad:1: cause of ${name}`);
	}
	session.close();
	mentions(complaints(), "Initializer:1, called from", "Initializer:6.");
});

test("Strict does not wait for other Inits under Concurrent", () => {
	const { lines } = play(
		[packageOf("A", { server: init("task.wait(20)") }), packageOf("B", { server: init(`error("boom")`) })],
		{ settings: "Strict = true, Concurrent = true" },
	);
	assert(lines.some(({ kind }) => kind === "error"));
});

test("an Init that finishes after Strict has met an error is still owed its Shutdown", () => {
	const server = init(`context:OnPlayer(error)`, `Shutdown = function() print("stopped") end`);
	const { session, said } = prepare([packageOf("A", { server })], { settings: "Strict = true" });
	session.join();
	session.start();
	session.advance(1);
	same(said("server"), "stopped");
});

test("a slow Init is not blamed for the Promise or the WaitForClient of the Init before it", () => {
	const waitsForClient = `task.spawn(function() context:WaitForClient(game.Players:GetPlayers()[1]) end)`;
	const never = "return { andThen = function() end }";
	const warningsOf = (first: string, second: string): string => {
		const { session, complaints } = play([
			packageOf("A", { server: init("repeat task.wait() until #game.Players:GetPlayers() > 0") }),
			packageOf("B", { server: init(first) }),
			packageOf("C", { server: init(second) }),
		]);
		session.advance(6);
		return complaints();
	};
	mentions(warningsOf("", `${waitsForClient} ${never}`), "C 1.0.0", "cannot return during the boot");
	mentions(warningsOf(waitsForClient, never), "C 1.0.0", "waiting for the Promise from");
	mentions(warningsOf("return { andThen = function(_, resolve) resolve() end }", "task.wait(9)"), "waiting at");
});
