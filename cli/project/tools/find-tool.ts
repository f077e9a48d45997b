import spawn from "cross-spawn";
import { existsSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { UserError } from "../../support/errors.js";
import { ownPath } from "../../support/own-files.js";
import { TOOLS, type ToolName } from "./tool-specs.js";

// Unoptimised builds take a third of the time, and are fast enough.
const QUICK_BUILD = {
	CARGO_PROFILE_RELEASE_LTO: "off",
	CARGO_PROFILE_RELEASE_OPT_LEVEL: "0",
	CARGO_PROFILE_RELEASE_CODEGEN_UNITS: "256",
};
const EXECUTABLE = process.platform === "win32" ? ".exe" : "";

/** Rokit's and Aftman's shims choose a version by the aftman.toml of the folder that they run in. */
export const TOOL_FOLDER = ownPath();

function versionOf(command: string): string | undefined {
	const { stdout, status } = spawn.sync(command, ["--version"], { cwd: TOOL_FOLDER, encoding: "utf8" });
	return status === 0 ? /\d+\.\d+\.\d+\S*/.exec(stdout)?.[0] : undefined;
}

function ifFitting(name: ToolName, command: string): string | undefined {
	return satisfies(versionOf(command) ?? "", TOOLS[name].range) ? command : undefined;
}

function cacheFolder(name: ToolName): string {
	const base = process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? path.join(os.homedir(), ".cache");
	return path.join(base, "lading", "tools", `${name}-${TOOLS[name].version}`);
}

function fromCache(name: ToolName): string | undefined {
	// The folder is named after the version, which saves starting the tool to ask.
	const file = path.join(cacheFolder(name), "bin", name + EXECUTABLE);
	return existsSync(file) ? file : undefined;
}

/** An installer's progress goes to stderr, which leaves stdout to `--json`. */
function install(notice: string, command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): void {
	console.error(notice);
	spawn.sync(command, args, { cwd: TOOL_FOLDER, env: { ...process.env, ...env }, stdio: ["inherit", 2, 2] });
}

function fromManager(name: ToolName, manager: "rokit" | "aftman"): string | undefined {
	if (versionOf(manager) === undefined) return undefined;
	const home = process.env[`${manager.toUpperCase()}_ROOT`] ?? path.join(os.homedir(), `.${manager}`);
	const findShim = () => ifFitting(name, path.join(home, "bin", name + EXECUTABLE));
	if (findShim() === undefined) install(`Installing ${TOOLS[name].title} with ${manager}.`, manager, ["install"]);
	return findShim();
}

function fromCargo(name: ToolName): string | undefined {
	if (versionOf("cargo") === undefined) return undefined;
	const { title, version, cargoArguments } = TOOLS[name];
	const args = [
		"install",
		name,
		"--version",
		version,
		"--locked",
		"--force",
		"--root",
		cacheFolder(name),
		...cargoArguments,
	];
	install(
		`Building ${title} ${version} into ${cacheFolder(name)}. This takes a few minutes, once.`,
		"cargo",
		args,
		QUICK_BUILD,
	);
	return fromCache(name);
}

function explainMissing(name: ToolName): never {
	const { title, version, range, homepage } = TOOLS[name];
	const present = versionOf(name);
	throw new UserError(
		`Lading needs ${title} ${range}, but ${present === undefined ? "it is not on PATH" : `the one on PATH is ${present}`}, and it could not be installed.\n` +
			`Put ${title} ${version} on PATH (${homepage}), or install Rokit, Aftman or Rust's cargo, and Lading will get it.`,
	);
}

const found = new Map<ToolName, string>();

/** The command that runs a fitting Rojo or Lune, which is installed first if need be. */
export function findTool(name: ToolName): string {
	const command =
		found.get(name) ??
		ifFitting(name, name) ??
		fromCache(name) ??
		fromManager(name, "rokit") ??
		fromManager(name, "aftman") ??
		fromCargo(name) ??
		explainMissing(name);
	found.set(name, command);
	return command;
}
