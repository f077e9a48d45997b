import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { LADING, lading } from "../support/cli.mjs";
import { folderWith, luauPackage, readIn } from "../support/files.mjs";

const skip = process.platform === "win32";
const UNFINISHED = /The run has not finished/;
const ENDLESS = `local server = play() print("begun") while true do server:Join():Leave() end`;

test("Ctrl+C leaves no earlier results, and no scratch folder", { skip }, async () => {
	const cwd = folderWith({
		...luauPackage("A", { server: "return {}" }),
		"Packages/A/A.play.spec.luau": `return function(play) it("plays", function() ${ENDLESS} end) end`,
		"t.html": "earlier",
		"j.xml": "earlier",
	});
	const TMPDIR = folderWith();
	const args = [LADING, "test", "--trace", "t.html", "--junit", "j.xml"];
	const child = spawn(process.execPath, args, { cwd, env: { ...process.env, TMPDIR } });
	await once(child.stdout, "data");
	child.kill("SIGINT");
	const [status] = await once(child, "close");
	assert.equal(status, 130);
	assert.match(readIn(cwd, "t.html"), UNFINISHED);
	assert.match(readIn(cwd, "j.xml"), /<failure message="The run has not finished/);
	assert.deepEqual(readdirSync(TMPDIR), []);
});

test("a run that cannot begin leaves no earlier report", async () => {
	const cwd = folderWith({ "run.html": "earlier" });
	await lading(["run", "no-such-game", "--report", "run.html"], { cwd });
	assert.match(readIn(cwd, "run.html"), UNFINISHED);
});
