import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import type { SpecOutcome } from "../../headless-jobs/protocol.js";
import { lading } from "./support/cli.mjs";
import { folderWith, luauPackage, writeFiles } from "./support/files.mjs";
import { spec } from "./support/luau.mjs";

const RUNTIME = `local TS = require(game.ServerScriptService.Lading.include.RuntimeLib) `;
const LADING = "local Lading = require(game.ReplicatedStorage.Lading)";
const FIRES_ONE = `local event = Instance.new("BindableEvent")
	event.Event:Connect(function(n) expect(n).to.equal(2) end) event:Fire(1)`;

/** A spec module's body, and what its one failure says. Each is followed by a spec that must pass. */
const FAILING: Record<string, [string, RegExp]> = {
	Handler: [
		`it("x", function() ${FIRES_ONE} task.wait() end)`,
		/^Uncaught error: \S+Handler\.spec:2: Expected value/,
	],
	LastMoment: [`it("x", function() ${FIRES_ONE} end)`, /Expected value "2"/],
	Async: [
		`${RUNTIME} it("x", TS.async(function() TS.await(TS.Promise.delay(1)) expect(1).to.equal(2) end))`,
		/Expected value "2"/,
	],
	ThrowsTable: [`it("x", function() error({ code = 5 }) end)`, /^It threw \{"code":5\}/],
	AsyncFail: [`${RUNTIME} it("x", TS.async(function() fail("so") end))`, /^so/],
	AsyncHook: [
		`${RUNTIME} describe("x", function() beforeEach(TS.async(error)) it("y", print) end)`,
		/^beforeEach hook/,
	],
	Unheard: [`${RUNTIME} it("x", function() TS.Promise.reject("boom") end)`, /Unhandled Promise rejection:\nboom/],
	Cancelled: [
		`${RUNTIME} it("x", function() local p = TS.Promise.delay(9) task.delay(1, p.cancel, p) return p end)`,
		/cancelled/,
	],
	Hangs: [`it("x", function()\n\ncoroutine.yield() end)`, /did not finish in \d+ s[^]*Hangs\.spec:3$/],
	HangsAsync: [`${RUNTIME}\nit("x", TS.async(function() coroutine.yield() end))`, /did not finish[^]*Async\.spec:2$/],
	HangsInHook: [
		`describe("x", function() beforeAll(function()\ntask.wait(1e9) end) end)`,
		/did not finish[^]*spec:2$/,
	],
	HangsInDescribe: [`it("next", print)\nworkspace:WaitForChild("Map")`, /did not finish[^]*spec:2/],
	Killed: [`it("x", function() task.defer(task.cancel, coroutine.running()) task.wait(1) end)`, /ended from outside/],
	OtherError: [
		`it("x", function() expectError("this") task.spawn(error, "this") task.spawn(error, "that") end)`,
		/^Uncaught error: that$/,
	],
	NoError: [`it("x", function() expectError("boom") end)`, /expected an error with "boom", and none came/],
	Spent: [
		`it("x", function() expectError("boom") task.spawn(error, "boom") end) it("y", function() task.spawn(error, "boom") end)`,
		/boom/,
	],
	NoFunction: [`it("x")`, /needs a function, but got nil/],
};

const cwd = folderWith({
	...luauPackage("A", { server: "return {}", client: "return {}" }),
	...Object.fromEntries(
		Object.entries(FAILING).map(([name, [body]]) => [
			`Packages/A/${name}.spec.luau`,
			spec(`${body} it("next", function() end)`),
		]),
	),
	"Packages/A/Expects.spec.luau": spec(
		`beforeEach(function() expectError("one") end)
		it("errors", function() expectError("two") task.spawn(error, "one") task.defer(error, "two") end)`,
	),
	"Packages/A/Folder/init.spec.luau": spec(
		`beforeAll(function(context) context.value = 1 end) it("own", function() end)`,
	),
	"Packages/A/Folder/Deep/A.spec.luau": spec(`it("inside", function(context) expect(context.value).to.equal(1) end)`),
	"Packages/A/FolderTwo/A.spec.luau": spec(
		`it("outside", function(context) expect(context.value).to.equal(nil) end)`,
	),
	"Packages/A/Jest.spec.luau": `local JestGlobals = require(game.ReplicatedStorage.DevPackages.JestGlobals)`,
	"Packages/A/Client/Jest.spec.luau": `local _ = TS.import(script, TS.getModule(script, "@rbxts", "jest-globals").src)`,
	"Packages/A/Unjest.spec.luau": `-- This does not require JestGlobals.\n${spec(`it("runs", function() end)`)}`,
	"Packages/A/Zlast.spec.luau": spec(`afterAll(function() task.delay(0.5, error, "late") end)`),
	"Packages/A/Prices.test.luau": spec(""),
	"Packages/Loose.spec.luau": spec(""),
	"Packages/NotA/Unjest.spec.luau": spec(""),
	"Packages/A/Shared/Net.luau": `${LADING} local S = Lading.Schema
		return Lading.Messages(script, { Buy = Lading.Request(S.nothing(), S.nothing()) })`,
	"Packages/A/Client/Calls.spec.luau": spec(
		`${LADING} local function isolate() return Lading.Isolate(script.Parent.Parent).Context end
		it("by a remote of its own", function() Instance.new("RemoteFunction"):InvokeServer() end)
		it("by its package's remote", function() isolate():Remote("Buy", "RemoteFunction"):InvokeServer() end)
		it("by a request", function() isolate() require(script.Parent.Parent.Shared.Net).Buy:Call() end)
		it("next", function() end)`,
	),
});
const outcomeOf = async (...args: string[]) =>
	JSON.parse((await lading(["test", "--json", "--timeout", "20", ...args], { cwd })).stdout) as SpecOutcome;
const { results, leftOut } = await outcomeOf("--junit", "results.xml");
const failed = results.filter(({ status }) => status === "failed");
const statusOf = (name: string) => results.find((result) => result.name === name)?.status;

for (const [name, [, message]] of Object.entries(FAILING)) {
	test(`the spec "${name}" fails alone`, () => {
		const own = failed.filter((result) => result.name.startsWith(`A.${name}.spec`));
		assert.equal(own.length, 1);
		assert.match(own[0].errors.join("\n"), message);
		assert.equal(statusOf(`A.${name}.spec > next`), "passed");
	});
}

test("a spec passes with the errors that it expects, and one after the last spec fails the run", () => {
	assert.equal(statusOf("A.Expects.spec > errors"), "passed");
	assert.match(failed.find(({ name }) => name === "(after the last spec)")!.errors[0], /late/);
});

test("an error that comes late fails the spec that set it off, and no other", async () => {
	const body = `${RUNTIME} local pooled local event = Instance.new("BindableEvent")
		it("leaves a loop", function() task.delay(1, function() for _ = 1, 3 do task.spawn(error, "loop") task.wait(1) end end) end)
		it("leaves a Promise", function() TS.async(function() task.wait(1) error("promise") end)() end)
		describe("a hook", function()
			beforeEach(function() task.delay(1, error, "hook") end)
			it("leaves a timer", function() end)
		end)
		it("waits", function() task.wait(5) end)
		it("makes a pool", function() pooled = task.spawn(function() coroutine.yield()() end) event.Event:Connect(error) end)
		it("uses the pool", function() task.spawn(pooled, function() error("pool") end) end)
		it("expects", function() expectError("event") event:Fire("event") end)
		it("is last", function() task.delay(0.5, error, "last") end)`;
	const game = folderWith({ ...luauPackage("A"), "Packages/A/A.spec.luau": spec(body) });
	const ran = JSON.parse((await lading(["test", game, "--json"])).stdout) as SpecOutcome;
	const failures = ran.results.filter(({ status }) => status === "failed");
	assert.deepEqual(
		failures.map(({ name, errors }) => [
			name.split(" > ").at(-1),
			errors.join().match(/\b(loop|promise|hook|pool|last)$/gm),
		]),
		[
			["leaves a loop", ["loop"]],
			["leaves a Promise", ["promise"]],
			["leaves a timer", ["hook"]],
			["uses the pool", ["pool"]],
			["is last", ["last"]],
		],
	);
	assert.match(
		failures[0].errors[0],
		/^Uncaught error in what it left running: [^]*the spec at \S+spec:8 was running/,
	);
});

test("a client's spec that calls the server fails alone, and points to play specs", () => {
	const [own, remote, request] = failed.filter(({ side }) => side === "Player1").map(({ errors }) => errors[0]);
	assert.match(own, /^It did not finish.*play spec[^]*Calls\.spec:2/);
	assert.match(remote, /play spec.*\(isolated-remote\)[^]*Calls\.spec:3/);
	assert.match(request, /play spec.*\(isolated-call\)[^]*Calls\.spec:4/);
	assert.equal(statusOf("A.Client.Calls.spec > next"), "passed");
});

test("init.spec wraps its folder and no other, also when a folder or a file is asked for", async () => {
	assert.equal(statusOf("A.Folder.Deep.A.spec > inside"), "passed");
	assert.equal(statusOf("A.FolderTwo.A.spec > outside"), "passed");
	const alone = await outcomeOf("Packages/A/Folder/Deep", "Packages/A/Unjest.spec.luau", ".");
	assert.deepEqual(
		alone.results.map(({ name, status }) => `${status} ${name}`),
		["passed A.Folder.Deep.A.spec > inside", "passed A.Unjest.spec > runs"],
	);
});

test("Jest's files, .test files and specs outside any package are left alone, and named", () => {
	assert.deepEqual(leftOut.map(({ reason, module }) => `${reason} ${module.split("Packages.")[1]}`).sort(), [
		"jest A.Client.Jest.spec",
		"jest A.Jest.spec",
		"name A.Prices.test",
		"outside Loose.spec",
		"outside NotA.Unjest.spec",
	]);
	assert.equal(failed.length, Object.keys(FAILING).length + 4);
});

test("--grep chooses by any part of the name, and failures are printed with their files", async () => {
	const { status, stdout } = await lading(["test", "--timeout", "20", "--grep", "HANDLER.spec > x", "--seeds", "2"], {
		cwd,
	});
	assert.equal(status, 1);
	const text = stdout.replaceAll(path.sep, "/");
	assert.match(
		text,
		/^FAIL \[server\] A\.Handler\.spec > x\n +Uncaught error: Packages\/A\/Handler\.spec\.luau:2: Exp/m,
	);
	assert.match(text, /^Left out 2 spec files written for Jest.*\n {2}Packages\/A\/.*Jest\.spec\.luau$/m);
	assert.match(text, /^--seeds repeats only play specs, and none ran/m);
	// The other is the module that does not load, which might have held a match.
	assert.match(text, /^0 passed, 2 failed$/m);
});

test("--junit writes each result, with its text as text", () => {
	const xml = readFileSync(path.join(cwd, "results.xml"), "utf8");
	assert.ok(
		xml.includes(`<testsuites tests="${results.length}" failures="${failed.length}" errors="0" skipped="0" time="`),
	);
	assert.equal(xml.match(/<testcase /g)!.length, results.length);
	assert.match(
		xml,
		/<testcase classname="A\.Handler\.spec" name="x" time="[\d.]+" file="Packages\/A\/Handler\.spec\.luau" line="1"><failure message="Uncaught error: \S+: Expected value &#34;2&#34;/,
	);
});

test("a place built for Studio gives the same verdicts, and lists what it skips", async () => {
	writeFiles(cwd, { "Packages/A/Game.play.spec.luau": "error()" });
	await lading(["build", "--tests", "-o", "specs.rbxl"], { cwd });
	const { stdout } = await lading(["run", "specs.rbxl", "--studio", "--seconds", "600"], { cwd });
	const onServer = (status: string) => results.filter((one) => one.side === "server" && one.status === status).length;
	// TestEZ's own totals leave out a module that does not load.
	assert.match(
		stdout,
		new RegExp(`^\\[server\\] ${onServer("passed")} passed, ${onServer("failed") - 1} failed, 3 skipped$`, "m"),
	);
	assert.match(stdout, /^\[Player1\] 1 passed, 3 failed/m);
	const verdicts = stdout.match(/Verdict: .*/g)!;
	assert.equal(verdicts.length, 1);
	for (const { name, side, status } of results) {
		assert.equal(
			verdicts[0].includes(` ${name} (${side === "server" ? side : "client"})`),
			status === "failed",
			name,
		);
	}
	assert.match(stdout, /^\[server\] Skipped A\.Game\.play\.spec: a play spec runs only under `lading test`/m);
});
