// Game code runs as Roblox runs it: on Luau's fast paths, with globals that are still each script's own.
import { findGlobals } from "../../headless/scripts/find-globals";
import { readBytecode } from "../../headless/scripts/bytecode";
import { sourceOf } from "../../headless/scripts/compile";
import { has, mentions, same, test } from "./support/harness";
import { run, stage } from "./support/scripts";
import { folder, module, scriptOf } from "./support/sketches";

/** Clears a key and adds others, as a Janitor may. Luau's fast path goes on, where a call of `next` would throw. */
const GROWING_LOOP = `local t, grown = { a = 1, b = 2, c = 3 }, false
	print((pcall(function()
		for key in next, t do
			if not grown then grown, t[key] = true, nil for index = 1, 40 do t["k" .. index] = 1 end end
		end
	end)))`;

const upTo = (last: number) => table.create(last, 0).map((_, index) => index + 1);

function output(source: string, ...others: Array<ReturnType<typeof module>>): string {
	const { said, complaints } = run(source, {}, others);
	return said("server") + complaints();
}

test("visits a growing table as Luau's fast path does", () => {
	same(output(GROWING_LOOP), "true", "a plain script");
	same(output(`function helper() end count = 1 ${GROWING_LOOP}`), "true", "one that assigns globals");
	same(output(`getfenv() ${GROWING_LOOP}`), "false", "one that calls getfenv, as on Roblox");
});

test("finds the globals of a script, and not its locals, fields or keys", () => {
	const filler = upTo(1100)
		.map((index) => `"${index}"`)
		.join(",");
	const source = `local own = { key = 1.5, [2] = vector.zero } own.field = first.second.third
		function made(argument) argument, counter = 1, 2 end local filler = { ${filler} } return late`;
	const { all, assigned } = findGlobals(lune.luau.compile(source))!;
	same(all.join(" "), "counter first late made vector", "all");
	same([...assigned].sort().join(" "), "counter made", "assigned");
});

test("keeps a script's globals to that script and that run", () => {
	const counter = `count = (count or 0) + 1 function unpack() return "mine" end return count .. unpack()`;
	const source = `local counter = script.Parent.Counter
		print(require(counter), require(counter:Clone()), unpack({ 7 }), require(script.Parent.Reader))`;
	same(output(source, module("Counter", counter), module("Reader", "return tostring(count)")), "1mine 1mine 7 nil");
});

test("makes new functions for each run of a module", () => {
	const source = `local made = script.Parent.Made print(require(made) == require(made:Clone()))`;
	const parented = `local made = script.Parent.Made local copy = made:Clone() copy.Parent = made.Parent
		print(require(made) == require(copy))`;
	same(output(source, module("Made", "return function() end")), "false", "a loose clone");
	same(output(parented, module("Made", "return function() end")), "false", "one of the same name");
});

test("draws math.random from the seed, by any route, and leaves the rest of math alone", () => {
	const source = `local library = math print(math.random(1e9), library.random(1e9), math.floor(2.5), math.huge)`;
	same(output(source), output(source), "the same seed");
	same(run(source, { seed: 2 }).said("server") === output(source), false, "another seed");
	mentions(output(source), " 2 inf");
});

test("answers typeof as Roblox does, unless the script has its own", () => {
	const checks = `print(typeof(1) == "number", typeof(game) == "table", typeof(game) ~= "userdata", typeof({}) == 'table')`;
	same(output(checks), "true false true true", "the global");
	same(output(`local function typeof() return "table" end ${checks}`), "false true true true", "a function");
	same(output(`local typeof = function() return "table" end ${checks}`), "false true true true", "a local");
	const field = `local own = { typeof = function() return "nil" end } print(own.typeof(1) == "nil", own:typeof() == "nil")`;
	same(output(field), "true true", "a field");
	same(
		output(`local own = {} function own.typeof() return "nil" end print(own . typeof(1) == "nil")`),
		"true",
		"a method",
	);
});

test("inlines functions on a live server, and not in Studio or under --!optimize 1", () => {
	const source = `local function where() return (debug.info(1, "n")) end local name = where() print(name)`;
	same(run(source).said("server"), "", "live");
	same(run(source, { studio: true }).said("server"), "where", "Studio");
	same(run(`--!strict\n--!optimize 1\n${source}`).said("server"), "where", "by the directive");
	mentions(output(`local function add(a)\nreturn a + nil\nend\nadd(_G)`), "ServerScriptService.Main:2:");
});

test("runs a script that is at Luau's limits", () => {
	const names = upTo(199).map((index) => `v${index}`);
	const locals = names.map((name) => `local ${name} = _G`).join(" ");
	same(
		output(`${locals} ;(function() local _ = { ${names.join()}, game, script } print("ran") end)()`),
		"ran",
		"locals",
	);
	const assignments = upTo(300)
		.map((index) => `g${index} = ${index}`)
		.join(" ");
	same(output(`${assignments} print(g300)`), "300", "globals");
});

test("still stops a script that has too many locals to count its loops in more", () => {
	const locals = upTo(198)
		.map((index) => `local v${index} = _G`)
		.join(" ");
	const source = `${locals} ${"while not _G do end ".rep(5)} ${GROWING_LOOP.gsub("local t, grown", "t, grown")[0]} while true do end`;
	const { said, complaints } = run(source, { scriptTimeout: 0.02 });
	same(said("server"), "true", "on the fast paths");
	mentions(complaints(), "Script timeout");
});

test("stops a numeric loop, however its numbers are written", () => {
	const ranges = [
		"1, math.huge",
		"0, 1e300, 7",
		"-1e15, 0",
		"5, -math.huge, -1",
		"1, 2, 1e-14",
		"(1), 1e15",
		"1, 999999999",
	];
	for (const range of [...ranges, "1, (function() for _ = 1, 2 do end return math.huge end)()"]) {
		const { complaints } = run(`for index = ${range} do index = 0 do end end`, { scriptTimeout: 0.005 });
		assert(has(complaints(), "Script timeout"), range);
	}
});

test("stops recursion that also calls built-ins", () => {
	const source = `local function f(n) math.abs(n) return if n == 0 then 0 else f(n - 1) + f(n - 1) end f(99)`;
	mentions(run(source, { scriptTimeout: 0.005 }).complaints(), "Script timeout");
});

test("stops loops that are each too short to ask the watchdog", () => {
	const source = `${"for _ = 1, 200 do ".rep(5)}${"end ".rep(5)}`;
	mentions(run(source, { scriptTimeout: 0.02 }).complaints(), "Script timeout");
});

test("stops a script again after it has once been stopped", () => {
	const source = `local function spin() do end while true do end end task.delay(0, spin) task.delay(0.5, spin)`;
	same(run(source, { scriptTimeout: 0.02 }).lines.size(), 2);
});

const PADDING = ` --${" ".rep(20_000)}`;

function machineCodeOf(source: string, isLibrary = false) {
	return sourceOf(source).withLocals({ optimization: 2, hasWatchdog: true, isLibrary })!.machineCode;
}

test("makes machine code of a short script with loops at once, and of all of a long one once it has been busy", () => {
	const loop = `local sum = 0 for index = 1, 6e5 do sum += index end print(sum)`;
	const long = loop + PADDING;
	same(machineCodeOf(loop), "all", "short");
	same(machineCodeOf(long), "calculating", "long");
	same(output(long), output(loop), "its result");
	same(machineCodeOf(long), "all", "long and busy");
	same(output(long), output(loop), "its result as machine code");
});

test("makes machine code of a long script's functions that calculate in a loop, and of no others", () => {
	const verdictOn = (loop: string) => machineCodeOf(`return function(list, call) ${loop} end${PADDING}`);
	same(verdictOn("for _, item in list do item.x += item.speed * 0.1 end"), "calculating", "arithmetic");
	same(verdictOn("while list.n > 0 do list.n = bit32.rshift(list.n, 1) end"), "calculating", "a built-in");
	same(verdictOn("for _ = 1, #list do for key in list do list.last = key end end"), "calculating", "no call");
	same(verdictOn("for key, item in list do call[key] = item end"), "none", "a copy");
	same(verdictOn("while true do call(1) task.wait() end"), "none", "calls");
	same(verdictOn("for index = 1, #list do call(index) end"), "none", "a counted loop of calls");
	same(verdictOn("return list * call"), "none", "no loop");

	const inLibrary = (sum: string) => machineCodeOf(`return function(n) for i = 1, n do n += ${sum} end end`, true);
	same(inLibrary("i * i"), "none", "little arithmetic in a library");
	same(inLibrary("math.sqrt(i * i + n * n) / math.abs(i)"), "calculating", "much arithmetic in a library");

	const source = `local function crunch(n) for i = 1, n do n *= i end return n end return crunch, function() end${PADDING}`;
	const { bytecode } = sourceOf(source).withLocals({ optimization: 2, hasWatchdog: true, isLibrary: false })!;
	const { bytes, functions } = readBytecode(bytecode)!;
	const warm = functions.filter(({ flagsAt }) => !bit32.btest(buffer.readu8(bytes, flagsAt), 2));
	same(warm.size(), 1, "functions that are not marked as cold");
});

test("interprets a library until it has been busy, though it asks for machine code", () => {
	const library = `--!native\nreturn function(list) for _ in list do end end`;
	const machineCodeAfter = (turns: number) => {
		run(`require(script.Parent.node_modules.Spin)(table.create(${turns}, 0))`, {}, [
			folder("node_modules", [module("Spin", library)]),
		]);
		return machineCodeOf(library, true);
	};
	same(machineCodeAfter(1000), "none", "little used");
	same(machineCodeAfter(6e5), "all", "busy");
});

test("does not count the time that a module takes to compile against the timeout", () => {
	const scriptTimeout = 0.25;
	const host = lune as Writable<typeof lune>;
	const { remember } = lune;
	host.remember = (key, make) => {
		const endsAt = os.clock() + (key === "plain return 'slow'" ? scriptTimeout : 0);
		while (os.clock() < endsAt);
		return remember(key, make);
	};
	const source = `local text = require(script.Parent.Slow) for _ = 1, 5000 do end print(text)`;
	const { said, complaints } = run(source, { scriptTimeout }, [module("Slow", "return 'slow'")]);
	host.remember = remember;
	same(said("server") + complaints(), "slow");
});

test("runs a script whatever bytes its name has", () => {
	for (const name of ["\\0", "a\\0b", "\\255\\254"]) {
		const source = `local found = script.Parent.Odd found.Name = "${name}" print(require(found))`;
		same(output(source, module("Odd", "return 5")), "5", name);
	}
});

test("gives a built-in the environment of the thread's script", () => {
	same(output(`print(getfenv(print).game == game, getfenv(pcall).script, getfenv(0).script)`), "true Main Main");
	mentions(output(`setfenv(print, {})`), "cannot change environment");
	mentions(output(`getfenv(50)`), "invalid level");
});

test("shows the engine's frame on a stack as one native function, which gives nothing away", () => {
	const source = `xpcall(function() return game.Missing end, function()
		local found = debug.info(2, "f")
		print(debug.info(found, "sla")) print(debug.info(found, "n") == "", (pcall(found, game, "Name")))
	end)`;
	same(output(source), "[C] -1 0 true true false");
});

test("shows another script the environment of one that has its globals as locals", () => {
	const spy = module(
		"Spy",
		`return function() local seen = getfenv(2) print(seen.script, seen.score) seen.score = 9 end`,
	);
	same(output(`score = 3 require(script.Parent.Spy)() print(score)`, spy), "Main 3 9");
});

test("lets a test mock the globals of a module, and restore them", () => {
	const subject = module("Subject", `return function() return tick() end`);
	const middle = module("Middle", `return require(script.Parent.Subject)`);
	for (const path of ["Subject", "Middle"]) {
		const source = `local now = require(script.Parent.${path})
			local old = getfenv(now)
			local mock = setmetatable({ tick = function() return "mock" end }, { __index = old })
			setfenv(now, mock) print(now(), getfenv(now) == mock)
			setfenv(now, old) print(type(now()))
			old.tick = function() return "patched" end print(now())`;
		same(output(source, subject, middle), "mock true number patched", path);
	}
	same(output(GROWING_LOOP), "true", "the fast paths are still on");
});

test("lets a loader give a plugin globals of its own", () => {
	const plugin = module(
		"Plugin",
		`server = nil return function() return function() return server.Name, extra end end`,
	);
	const source = `local globals = {} local read = setfenv(require(script.Parent.Plugin), globals)()
		globals.server, globals.extra = { Name = "late" }, 1 print(read())`;
	same(output(source, plugin), "late 1");
});

test("gives each side its own globals in one module", () => {
	const { heard } = stage({
		server: `print(game:GetService("RunService"):IsServer(), typeof(game), typeof(Vector3.one))`,
		client: `print(game:GetService("RunService"):IsServer(), os.clock() > 1000, time() < 2)`,
	});
	same(heard(), "true Instance Vector3 <false true true>");
});

test("stops recursion whose leaves are not watched", () => {
	const source = `local function f(n) if n == 0 then return n end local sum = f(n - 1) + f(n - 1) return sum end f(99)`;
	const { complaints } = run("", { scriptTimeout: 0.02 }, [scriptOf("Spinner", source)]);
	mentions(complaints(), "Script timeout");
});
