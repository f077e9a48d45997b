import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { findTool, TOOL_FOLDER } from "../cli/project/tools/find-tool.js";
import { ownPath } from "../cli/support/own-files.js";
import { scratchPath } from "../cli/support/scratch.js";
import { buildOnEngine } from "../scripts/targets.mjs";

const OUT = ".cache/bench/lune";

/** Runs a module of bench/lune, which reads Lading.rbxm and `input`, and prints its results as JSON. */
export async function measureOnLune<Results>(module: string, input: unknown): Promise<Results> {
	await buildOnEngine("bench/lune", OUT);
	const file = scratchPath(`${module}.json`);
	writeFileSync(file, JSON.stringify(input));
	const args = [
		"run",
		ownPath(OUT, "headless/host.luau"),
		ownPath(OUT, "bench/lune", module),
		ownPath("Lading.rbxm"),
		file,
	];
	return JSON.parse(execFileSync(findTool("lune"), args, { cwd: TOOL_FOLDER, encoding: "utf8" })) as Results;
}
