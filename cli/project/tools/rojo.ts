import spawn from "cross-spawn";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { stripVTControlCharacters } from "node:util";
import { EXIT_FAILED, EXIT_USAGE, UserError } from "../../support/errors.js";
import { explainEncoding } from "../text-files.js";
import { findTool, TOOL_FOLDER } from "./find-tool.js";

const NAMED_TEXT_FILE = /(?:: |in path |at path )(.+?\.(?:luau?|jsonc?|toml|ya?ml|txt|csv))(?=:|\s*$)/im;

function explainFailure(stderr: string): UserError {
	const reason = stripVTControlCharacters(stderr)
		.replace(/^\[ERROR \w+\] /gm, "")
		.replace(/\s*Stack backtrace:[\s\S]*/, "")
		.replace(/\n\s*/g, "\n  ")
		.trim();
	// Rojo names the file, but calls a byte-order mark an unexpected token.
	const file = NAMED_TEXT_FILE.exec(reason)?.[1] ?? "";
	// A script is the game's to get wrong, like a syntax error in it. The rest is how the command was set up.
	const exitCode = /\.luau?$/i.test(file) ? EXIT_FAILED : EXIT_USAGE;
	return new UserError(explainEncoding(file) ?? `Rojo could not read the project.\n${reason}`, exitCode);
}

/** Runs Rojo to its end, and returns what it printed. Paths must be absolute. */
export function runRojo(args: readonly string[]): string {
	const { status, stdout, stderr } = spawn.sync(findTool("rojo"), args, {
		cwd: TOOL_FOLDER,
		encoding: "utf8",
		maxBuffer: Infinity,
	});
	if (status !== 0) throw explainFailure(stderr);
	return stdout;
}

/** Like `runRojo`, for work that can go on beside other work. */
export async function startRojo(args: readonly string[]): Promise<string> {
	const rojo = spawn(findTool("rojo"), args, { cwd: TOOL_FOLDER });
	const [stdout, stderr] = await Promise.all([text(rojo.stdout!), text(rojo.stderr!), once(rojo, "close")]);
	if (rojo.exitCode !== 0) throw explainFailure(stderr);
	return stdout;
}

export function rojoBuild(projectFile: string, output: string): void {
	runRojo(["build", projectFile, "--output", output]);
}
