// Whole games, played on the headless engine by the scripts in tests/games.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { promisify } from "node:util";
import { findTool, TOOL_FOLDER } from "../../cli/project/tools/find-tool.js";
import { ownPath } from "../../cli/support/own-files.js";
import { buildOnEngine } from "../../scripts/targets.mjs";

const OUT = ".cache/games";
await buildOnEngine("tests/games", OUT);

const env = { ...process.env, HEADLESS_COMPILE_CACHE: ownPath(OUT, "compiled-luau") };
for (const suite of readdirSync(ownPath("tests/games")).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? [])) {
	const args = [
		"run",
		ownPath(OUT, "headless/host.luau"),
		ownPath(OUT, "tests/games", suite),
		ownPath("Lading.rbxm"),
		process.env.FUZZ_CALLS ?? "",
		process.env.SIMULATIONS ?? "",
	];
	const { stdout } = await promisify(execFile)(findTool("lune"), args, { cwd: TOOL_FOLDER, env });
	for (const line of stdout.trim().split("\n")) {
		const { name, failure } = JSON.parse(line);
		test(`${suite}: ${name}`, () => assert.ok(failure === undefined, failure));
	}
}
