import spawn from "cross-spawn";
import { existsSync } from "node:fs";
import path from "node:path";
import { UserError } from "../../support/errors.js";
import { removeTree } from "../../support/file-tree.js";
import { cachePath } from "../../support/cache-path.js";
import { ownPath } from "../../support/own-files.js";
import { EXECUTABLE, TOOL_FOLDER, TOOLS, type ToolName } from "./tool-specs.js";
import { versionOf, type FoundTool } from "./version-of.js";

// Link-time optimisation would add minutes to the build, for little speed.
const QUICK_BUILD = {
	CARGO_PROFILE_RELEASE_LTO: "off",
	CARGO_PROFILE_RELEASE_CODEGEN_UNITS: "256",
};

// Lune's build leaves the assertions in Luau's own C++ switched on, and they slow every instruction of every script.
const LUAU_WITHOUT_ASSERTIONS = { LUAU_CXXFLAGS: "-DNDEBUG" };

function cacheFolder(name: ToolName): string {
	return cachePath("tools", `${name}-${TOOLS[name].version}`);
}

export function fromCache(name: ToolName): FoundTool | undefined {
	// The folder is named after the version, which saves starting the tool to ask.
	const command = path.join(cacheFolder(name), "bin", name + EXECUTABLE);
	return existsSync(command) ? { command, version: TOOLS[name].version } : undefined;
}

/** Nothing, if the user has no cargo. */
export function fromCargo(name: ToolName): FoundTool | undefined {
	if (versionOf("cargo") === undefined) return undefined;
	const { title, version, homepage, optLevel, crates } = TOOLS[name];
	const root = cacheFolder(name);
	// Left to itself, cargo builds in a temporary folder, and starts over after an interruption.
	const unfinished = path.join(root, "unfinished");
	const args = ["install", name, "--version", version, "--locked", "--force", "--root", root];
	console.error(`Building ${title} ${version} into ${root}. This takes a few minutes, once.`);
	spawn.sync(process.execPath, [ownPath("dist/cli/project/tools/cargo-progress.js"), String(crates), ...args], {
		cwd: TOOL_FOLDER,
		env: {
			...process.env,
			...QUICK_BUILD,
			...LUAU_WITHOUT_ASSERTIONS,
			CARGO_PROFILE_RELEASE_OPT_LEVEL: String(optLevel),
			CARGO_TARGET_DIR: unfinished,
			CARGO_TERM_COLOR: "never",
		},
		stdio: ["ignore", 2, 2],
	});
	const built = fromCache(name);
	if (!built) {
		throw new UserError(
			`cargo could not build ${title} ${version}, for the reason above.\n` +
				`Run the command again to go on from there, or put ${title} on PATH (${homepage}).`,
		);
	}
	removeTree(unfinished);
	return built;
}
