// `lading test --engine studio`, against the mock of Studio.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import type { SpecOutcome } from "../../../headless-jobs/protocol.js";
import { releasedLuauGame, RELEASES } from "../released/fixtures.mjs";
import { lading, LADING } from "../support/cli.mjs";
import { folderWith, luauPackage, readIn } from "../support/files.mjs";
import { mockStudio } from "./mock.mjs";

const IN_STUDIO = ["test", "--engine", "studio"];
const ODD_TEXT = `]] "é" \\`;

const cwd = folderWith({
	...luauPackage("Shop", { server: "return {}", client: "return {}" }),
	"Packages/Shop/Server/Till.spec.luau": `return function()
		it([=[chosen ${ODD_TEXT} has immediate signals]=], function()
			local event, wasHeard = Instance.new("BindableEvent"), false
			event.Event:Connect(function() wasHeard = true end)
			event:Fire()
			print("hello")
			expect(wasHeard).to.equal(true)
		end)
		it([=[chosen ${ODD_TEXT} hangs]=], function() coroutine.yield() end)
		it("is not asked for", function() error("ran") end)
	end`,
	"Packages/Shop/Client/Sign.spec.luau": `return function()
		it([=[chosen ${ODD_TEXT} fails]=], function() expect(1).to.equal(2) end)
	end`,
	"Packages/Shop/Buy.play.spec.luau": `return function(play) it("plays", function() play() end) end`,
	"Packages/Shop/Old.test.luau": "return {}",
});

function withOwnTemp(mock: ReturnType<typeof mockStudio>) {
	const temp = folderWith();
	return { temp, env: { ...mock.env, TMPDIR: temp, TEMP: temp } };
}

test("specs run on a server and a client, and are reported as usual", async () => {
	const mock = mockStudio();
	const { temp, env } = withOwnTemp(mock);
	const flags = ["--grep", ODD_TEXT, "--signals", "immediate", "--junit", "results.xml"];
	const { status, all } = await lading([...IN_STUDIO, ...flags], { cwd, env });
	assert.match(all, /^\[server\] hello$/m, "output");
	assert.match(all, /^pass \[server\] Shop.Server.Till.spec > chosen .* has immediate signals$/m, "a pass");
	assert.match(all, /^FAIL \[server\] .* hangs\n +It did not finish in 120 s/m, "a hang");
	assert.match(all, /^FAIL \[Player1\] .* fails\n.*Sign\.spec\.luau:2: Expected value/m, "a client's failure");
	assert.match(all, /^skip \[play\] Shop.Buy.play.spec/m, "a play spec");
	assert.match(all, /Left out 1 spec file named \.test/, "what is left out");
	assert.match(readIn(cwd, "results.xml"), /<testsuites tests="4" failures="2" errors="0" skipped="1"/, "JUnit");
	assert.equal(status, 1, "the exit code");
	assert.deepEqual(mock.stillRunning(), [], "no process is left");
	assert.deepEqual(readdirSync(temp), [], "no file is left");
});

for (const release of RELEASES) {
	test(`a game that ${release} made passes`, async () => {
		const options = { cwd: await releasedLuauGame(release), env: mockStudio().env };
		const { status, stdout, all } = await lading([...IN_STUDIO, "--json"], options);
		assert.equal(status, 0, all);
		const { results, leftOut } = JSON.parse(stdout) as SpecOutcome;
		assert.equal(results.filter((result) => result.status === "passed").length, 2, "passes");
		assert.deepEqual(leftOut, [], "nothing is left out");
	});
}

test("Ctrl+C leaves no process and no file", { skip: process.platform === "win32" }, async () => {
	const mock = mockStudio("freeze");
	const { temp, env } = withOwnTemp(mock);
	const command = spawn(process.execPath, [LADING, ...IN_STUDIO], { cwd, env: { ...process.env, ...env } });
	const exited = once(command, "exit");
	while (mock.started().length < 3 && command.exitCode === null) await sleep(50);
	command.kill("SIGINT");
	assert.deepEqual(await exited, [130, null], "the exit code");
	assert.deepEqual(mock.stillRunning(), [], "no process is left");
	assert.deepEqual(readdirSync(temp), [], "no file is left");
});

test("a flag that Studio cannot honour is refused", async () => {
	const { status, stderr } = await lading([...IN_STUDIO, "--seed", "1"], { cwd, env: mockStudio().env });
	assert.match(stderr, /--seed needs the headless engine/);
	assert.equal(status, 2);
});
