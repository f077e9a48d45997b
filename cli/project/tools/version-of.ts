import spawn from "cross-spawn";
import satisfies from "semver/functions/satisfies.js";
import { TOOL_FOLDER, TOOLS, type ToolName } from "./tool-specs.js";

export interface FoundTool {
	readonly command: string;
	readonly version: string;
}

/** The version that a command reports, unless there is no such command or it fails. */
export function versionOf(command: string): string | undefined {
	const { stdout, status } = spawn.sync(command, ["--version"], { cwd: TOOL_FOLDER, encoding: "utf8" });
	return status === 0 ? /\d+\.\d+\.\d+\S*/.exec(stdout)?.[0] : undefined;
}

export function ifFitting(name: ToolName, command: string): FoundTool | undefined {
	const version = versionOf(command);
	return version !== undefined && satisfies(version, TOOLS[name].range) ? { command, version } : undefined;
}
