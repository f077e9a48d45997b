import { restrictionOf } from "../../headless/api/privilege";
import { Cloud } from "../../headless/cloud/cloud";
import { instrument } from "../../headless/scripts/instrument";
import { findClass } from "../../headless/tree/class-info";
import { has, mentions, same, test } from "./support/harness";
import { open } from "./support/play";
import { run, service, stage } from "./support/scripts";
import { folder, instance, module, scriptOf } from "./support/sketches";

const sorted = (text: string) => text.split(" ").sort().join(" ");

test("starts scripts by the engine's rules", () => {
	const everyKind = (place: string) =>
		(["Legacy", "Server", "Client", "Local"] as const).map((kind) =>
			scriptOf(kind, `print("${place}/${kind}")`, kind),
		);
	const { session, said } = open([
		...["ServerScriptService", "ServerStorage", "ReplicatedStorage", "ReplicatedFirst"].map((name) =>
			service(name, everyKind(name.gsub("%l", "")[0])),
		),
		service("StarterPlayer", [instance("StarterPlayerScripts", "StarterPlayerScripts", everyKind("SPS"))]),
		service("Workspace", [{ ...scriptOf("Off", `print("off")`), properties: { Disabled: true } }]),
	]);
	session.start();
	session.join();
	session.advance(1);
	same(sorted(said("server")), "RF/Server RS/Server SPS/Server SS/Server SSS/Legacy SSS/Server");
	same(sorted(said("Player1")), "RF/Client RF/Local RS/Client SPS/Client SPS/Client SPS/Local");
	same(sorted(said("Player1").sub(1, 18)), "RF/Client RF/Local");
});

test("stops a script that is destroyed or removed, but not one that hides itself", () => {
	const ticking = (name: string, first = "") => scriptOf(name, `${first} task.wait(0.5) print("${name}")`);
	const others = [ticking("Destroyed"), ticking("Removed"), ticking("Hidden", "script.Parent = nil")];
	same(
		run(`task.wait() script.Parent.Destroyed:Destroy() script.Parent.Removed.Parent = nil`, {}, others).said(
			"server",
		),
		"Hidden",
	);
});

test("sends a subtree in pieces, in an order that the seed decides", () => {
	const arrival = (seed: number) => {
		const watcher = scriptOf(
			"Watch",
			`game.ReplicatedStorage.DescendantAdded:Connect(function(new) print(new.Name, #new:GetChildren(), time()) end)`,
			"Client",
		);
		const sender = scriptOf("Send", `task.wait(0.5) game.ServerStorage.Tree.Parent = game.ReplicatedStorage`);
		const tree = folder(
			"Tree",
			[..."ABCDEFGH"].map((name) => folder(name)),
		);
		const { session, said } = open(
			[
				service("ReplicatedStorage", [watcher]),
				service("ServerStorage", [tree]),
				service("ServerScriptService", [sender]),
			],
			{ seed, signals: "immediate" },
		);
		session.start();
		session.join();
		session.advance(1);
		return said("Player1");
	};
	mentions(arrival(1), "Tree 0");
	same(arrival(1), arrival(1));
	same(new Set([1, 2, 3, 4].map(arrival)).size(), 4);
});

test("shows a PlayerGui to its owner alone, and ReplicatedFirst only as it was on joining", () => {
	const { session } = run(`game.Players.PlayerAdded:Connect(function(player) task.wait(0.5)
		Instance.new("ScreenGui", player.PlayerGui) Instance.new("Folder", game.ReplicatedFirst) end)`);
	const [first, second] = [session.join(), session.join()];
	session.advance(1);
	assert(first.side.find("Players.Player1.PlayerGui.ScreenGui") && second.side.find("Players.Player1"));
	same(second.side.find("Players.Player1.PlayerGui"), undefined);
	same(first.side.find("ReplicatedFirst.Folder"), undefined);
});

test("queues handlers only when signals are deferred", () => {
	const source = `local event = Instance.new("BindableEvent") event.Event:Connect(print) event:Fire("handler") print("caller")
		local cut = event.Event:Connect(print) event:Fire("again") cut:Disconnect()`;
	same(run(source, { signals: "deferred" }).said("server"), "caller handler again");
	same(run(source, { signals: "immediate" }).said("server"), "handler caller again again");
});

test("limits re-entrancy to 10 for deferred signals, to 6 for immediate ones, and to 80 for task.defer", () => {
	for (const signals of ["deferred", "immediate"] as const) {
		const { said } = run(
			`local event, fired, deferred = Instance.new("BindableEvent"), 0, 0
			event.Event:Connect(function() fired += 1 event:Fire() end)
			local function again() deferred += 1 task.defer(again) end
			task.wait() event:Fire() task.defer(again) task.wait() print(fired, deferred)`,
			{ signals },
		);
		same(said("server"), signals === "deferred" ? "10 80" : "6 80");
	}
});

test("keeps nils among arguments", () => {
	same(
		run(`task.spawn(function(...) print(select("#", ...), ...) end, 1, nil, 3, nil)`).said("server"),
		"4 1 nil 3 nil",
	);
});

test("runs on simulated time, and repeats exactly", () => {
	const source = `print(task.wait(30) // 1, os.time(), os.clock(), tick(), math.random(), Random.new():NextNumber(), {}, game:GetService("HttpService"):GenerateGUID())`;
	const output = () => {
		const { session, said } = run(source);
		session.advance(30);
		return said("server");
	};
	mentions(output(), "30 1735689630 ");
	same(output(), output());
});

test("can hang on a require cycle, as Roblox also documents", () => {
	const ring = [module("A", "return require(script.Parent.B)"), module("B", "return require(script.Parent.A)")];
	mentions(run(`require(script.Parent.A)`, {}, ring).complaints(), "required recursively");
	const hung = run(`require(script.Parent.A) print("done")`, { requireCycles: "hang" }, ring);
	same(hung.said("server") + hung.complaints(), "");
});

test("gives a syntax error its script and line, and wants exactly one value from a module", () => {
	const { complaints } = run(`pcall(require, script.Parent.Bad) pcall(require, script.Parent.None)`, {}, [
		module("Bad", "\n\nreturn do"),
		module("None", ""),
	]);
	mentions(complaints(), "ServerScriptService.Bad:3:", "exactly one value");
	same(has(complaints(), "watchdog"), false);
});

test("stops and names a script that never yields, and the game goes on", () => {
	const spinners = [
		"while true do end",
		"repeat pcall(function() while true do end end) until false",
		"local function f(n) if n == 0 then return 0 end return f(n - 1) + f(n - 1) end f(99)",
	];
	for (const spinner of spinners) {
		const { lines, said } = run(spinner, { scriptTimeout: 0.05 }, [
			scriptOf("Other", `task.wait(0.5) print("alive")`),
		]);
		mentions(`${lines[0].text} ${lines[0].trace}`, "Script timeout", "ServerScriptService.Main:1");
		same(said("server"), "alive");
	}
});

test("lets a script timeout through to every thread that resumed the guilty one", () => {
	const ways = [
		"pcall(spin)",
		"task.spawn(spin)",
		"pcall(task.spawn, task.spawn, spin)",
		"coroutine.resume(coroutine.create(spin))",
		"pcall(coroutine.wrap(spin))",
		"pcall(require, script.Parent.Spins)",
		`local event = Instance.new("BindableEvent") event.Event:Connect(spin) event:Fire()`,
		`local call = Instance.new("BindableFunction") call.OnInvoke = spin pcall(call.Invoke, call)`,
		"task.spawn(function() pcall(table.sort, { 1, 2 }, spin) task.wait() print('survived') end)",
	];
	for (const way of ways) {
		const { lines, said } = run(
			`local function spin() while true do end end
			task.delay(0.5, print, "later") ${way} print("survived")`,
			{ scriptTimeout: 0.01, signals: "immediate" },
			[module("Spins", "while true do end")],
		);
		same(said("server"), "later", way);
		if (!has(way, "sort")) mentions(`${lines[0].text} ${lines[0].trace}`, "Script timeout", ":1");
	}
});

test("lets a thread begun by task.defer take no other with it when it times out", () => {
	const { said, complaints } = run(
		`task.defer(function() while true do end end) task.defer(function() for _ = 1, 3000 do end print("next") end)
		task.wait() print("survived")`,
		{ scriptTimeout: 0.05 },
	);
	same(said("server"), "next survived");
	same(complaints(), "Script timeout: exhausted allowed execution time");
});

test("leaves strings and comments alone when it adds the watchdog", () => {
	const text = [
		"print('do \\' return', ",
		'"repeat", ',
		"[==[ do ]] ]==], `do {`return {'}'}`} do`) -- do\n--[[ return ]] local todo = 1 - -1",
	].join("");
	mentions(instrument(text, { watching: "quick" }).text, text);
});

test("gives every readable property of every class a value", () => {
	const { client } = stage({});
	const MAY_BE_NIL = ["Ref", "PhysicalProperties", "OptionalCFrame"];
	const empty = new Set<string>();
	for (const className of lune.roblox.getReflectionDatabase().GetClassNames()) {
		const info = findClass(className)!;
		if (!info.isCreatable && !info.isService) continue;
		const instance = client.side.create(className).expose<Record<string, unknown>>();
		for (const [name, { dataType }] of info.properties) {
			if (restrictionOf(info, name) === "read") continue;
			const [isRead, value] = pcall(() => instance[name]);
			if (!(isRead && (value !== undefined || MAY_BE_NIL.includes(dataType)))) {
				empty.add(`${className}.${name}`);
			}
		}
	}
	same([...empty].join("\n"), "");
});

test("holds nothing of a game that is over", () => {
	const remains = setmetatable(new Array<object>(), { __mode: "v" });
	const cloud = new Cloud();
	for (const _ of $range(1, 3)) {
		const { session, client } = stage({
			cloud,
			server: `game:GetService("DataStoreService"):GetDataStore("S"):SetAsync("key", {}) task.wait(99)`,
			client: `workspace.Changed:Connect(print) coroutine.wrap(task.wait)(99) player:WaitForChild("Never")`,
		});
		remains.push(session.server, client.side);
	}
	// Lune cannot be asked to collect garbage, so this makes garbage until it does.
	for (const _ of $range(1, 20_000)) if (next(remains)[0] !== undefined) buffer.create(16_384);
	same(next(remains)[0], undefined);
});

test("keeps files, processes and the network from game code", () => {
	const { session } = run(`
		_G.hasFiles, _G.hasLoadstring = pcall(require, "@lune/fs"), (pcall(loadstring, ""))
		_G.httpError = select(2, pcall(function() game:GetService("HttpService"):GetAsync("") end))
		local leaks = 0
		local function probe(target)
			local _, found = pcall(getfenv, target)
			if type(found) == "table" and found.require and found.game == nil then leaks += 1 end
		end
		for level = 0, 6 do probe(level) probe(debug.info(level, "f")) end
		for _, engineFunction in { print, task.wait, game.Clone, pcall, Vector3.new, typeof } do probe(engineFunction) end
		_G.leaks, _G.lune, _G.metatable = leaks, lune, getmetatable(game)`);
	const found = session.server.sharedGlobals;
	same(found.get("hasFiles"), false, "a require of Lune's files");
	same(found.get("hasLoadstring"), false, "loadstring");
	mentions(tostring(found.get("httpError")), "the headless engine has no network");
	same(found.get("leaks"), 0, "environments of the engine that getfenv gave");
	same(found.get("lune"), undefined, "the global lune");
	same(found.get("metatable"), "The metatable is locked");
});

test("keeps its own stack and globals from game code that the driver calls on its own thread", () => {
	const { session } = run(`_G.probe = function()
		for level = 0, 30 do
			local _, found = pcall(getfenv, level)
			if debug.info(level, "f") or (type(found) == "table" and found.require and found.game == nil) then return level end
		end
		return "nothing"
	end`);
	same((session.server.sharedGlobals.get("probe") as () => unknown)(), "nothing");
});

test("gives one clear message for a member that it does not implement", () => {
	same(
		run(`Instance.new("Part"):UnionAsync()`).complaints(),
		"Part.UnionAsync is not implemented by the headless engine",
	);
});

test("runs BindToClose callbacks together, for at most 30 seconds", () => {
	const { session, said, complaints } = run(
		`for _, seconds in { 20, 25, 40 } do game:BindToClose(function(reason) task.wait(seconds) print(seconds, reason.Name) end) end`,
	);
	session.close();
	same(said("server"), "20 DeveloperShutdown 25 DeveloperShutdown");
	mentions(complaints(), "still running after 30 seconds");
});

test("gives a native vector the members of Vector3, wherever a script looks one up", () => {
	const { said, complaints } = run(
		[
			"local v, t = Vector3.new(0, 3, 4), { Magnitude = 7, Unit = {} }",
			"function t:Dot(x) return x end function t.Unit.Max() return v end",
			"type Sizes = { Unit: number } local kept: Enum.Max = 1 type Odd = Enum.Unit",
			"type function Same(given) for _ = 1, 2 do end return given end",
			"local function get(...) return v, ... end t.Magnitude += 1",
			"print(v.Magnitude, (v * 2).magnitude, get'x'.Magnitude, get{}.Unit.Z > 0, t.Unit.Max():Dot(v), t:Dot(v).Magnitude)",
			"print(`{v.Magnitude} {`{({ v })[1].Magnitude}`}`, 1 .. v.Magnitude, -v.Magnitude, t.Magnitude, kept, 'v.Unit')",
			"print(v --[[ . ]]\n:Cross(Vector3.xAxis)\n.Magnitude, v.Lerp(v, v * 3, 0.5).Y, (pcall(function() v.Unit = 1 end)))",
			"for _ = 1, 1 do(v - v):Abs() end if v then return(v).Unit end",
		].join("\n"),
	);
	same(said("server") + complaints(), "5 10 5 true 25 5 5 5 15 -5 8 1 v.Unit 5 6 false");
	same(
		run("type Odd = Enum.Unit\nwhile true do end", { scriptTimeout: 0.01 }).lines[0].trace,
		"ServerScriptService.Main:2\n",
	);
});

test("may be called into between frames, however long ago its last thread ran", () => {
	const { session } = run(`_G.count = function() for _ = 1, 5000 do end return "done" end`, { scriptTimeout: 0.001 });
	lune.task.wait(0.01);
	same((session.server.sharedGlobals.get("count") as () => string)(), "done");
});
