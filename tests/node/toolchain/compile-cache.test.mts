import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { cachePath } from "../../../cli/support/cache-path.js";
import { VERSION } from "../../../cli/support/own-files.js";
import { succeed } from "../support/cli.mjs";
import { folderWith, luauPackage, writeFiles } from "../support/files.mjs";

// Long enough to be kept.
const saying = (word: string) => luauPackage("A", { server: `print("${word}") ${"--".repeat(1000)}\nreturn {}` });

test("compiled code is kept between runs, and neither an edit nor a damaged file gives a wrong result", async () => {
	const [home, cwd] = [folderWith({ "lading/other": "" }), folderWith(saying("before"))];
	symlinkSync(cachePath("tools"), path.join(home, "lading", "tools"), "junction");
	const file = path.join(home, "lading", `compiled-luau-${VERSION}`);
	const run = () => succeed(["run", "--players", "0"], { cwd, env: { XDG_CACHE_HOME: home } });

	assert.match(await run(), /\] before/);
	const [whole, written] = [readFileSync(file), statSync(file).mtimeMs];
	writeFiles(cwd, saying("after!"));
	assert.match(await run(), /\] after!/);
	assert.equal(statSync(file).mtimeMs, written, "the second run compiled too little to write the file again");

	const half = whole.subarray(0, whole.length >> 1);
	for (const damaged of [half, Buffer.concat([half], whole.length)]) {
		writeFileSync(file, damaged);
		assert.match(await run(), /\] after!/);
		assert.ok(!readFileSync(file).equals(damaged), "the damaged file was replaced");
	}
	assert.deepEqual(readdirSync(path.dirname(file)).sort(), [path.basename(file), "other", "tools"]);
});
