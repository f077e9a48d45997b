import spawn from "cross-spawn";
import { stripVTControlCharacters } from "node:util";
import { UserError } from "../errors.js";
import { findTool, TOOL_FOLDER } from "./find-tool.js";

/** Runs Rojo to its end, and returns what it printed. Paths must be absolute. */
export function runRojo(args: readonly string[]): string {
	const { status, stdout, stderr } = spawn.sync(findTool("rojo"), args, {
		cwd: TOOL_FOLDER,
		encoding: "utf8",
		maxBuffer: Infinity,
	});
	if (status === 0) return stdout;
	const reason = stripVTControlCharacters(stderr)
		.replace(/^\[ERROR \w+\] /gm, "")
		.replace(/\s*Stack backtrace:[\s\S]*/, "");
	throw new UserError(`Rojo could not read the project.\n${reason.trim()}`);
}

export function rojoBuild(projectFile: string, output: string): void {
	runRojo(["build", projectFile, "--output", output]);
}
