import { existsSync, readdirSync, statSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { UserError } from "../../support/errors.js";

/** Roblox's documentation gives the first name, and some tools the second. */
const MAC_PROGRAMS = ["RobloxStudio", "RobloxStudioBeta"];

export interface Machine {
	readonly platform: NodeJS.Platform;
	readonly env: NodeJS.ProcessEnv;
	readonly home: string;
}

const THIS_MACHINE: Machine = { platform: process.platform, env: process.env, home: os.homedir() };

/** The paths of what a folder holds. None if it cannot be read. */
export function listFolder(folder: string): string[] {
	try {
		return readdirSync(folder).map((name) => path.join(folder, name));
	} catch {
		return [];
	}
}

const isFile = (file: string): boolean => existsSync(file) && statSync(file).isFile();

function programInBundle(bundle: string): string | undefined {
	return MAC_PROGRAMS.map((name) => path.join(bundle, "Contents", "MacOS", name)).find(isFile);
}

/** Each update has a folder of its own, and the Player's versions are among them. */
function newestOnWindows(env: Machine["env"]): string | undefined {
	return [env.LOCALAPPDATA, env["ProgramFiles(x86)"], env.ProgramFiles]
		.flatMap((root) => (root ? listFolder(path.join(root, "Roblox", "Versions")) : []))
		.map((version) => path.join(version, "RobloxStudioBeta.exe"))
		.filter(isFile)
		.sort((left, right) => statSync(right).mtimeMs - statSync(left).mtimeMs)
		.at(0);
}

function findInstalled({ platform, env, home }: Machine): string | undefined {
	if (platform === "win32") return newestOnWindows(env);
	if (platform !== "darwin") return undefined;
	return ["/", home]
		.map((root) => programInBundle(path.join(root, "Applications", "RobloxStudio.app")))
		.find(Boolean);
}

/** The path of Roblox Studio's program. */
export function findStudio(machine = THIS_MACHINE): string {
	// `set LADING_STUDIO="C:\..."` keeps the quotes in the value.
	const given = machine.env.LADING_STUDIO?.trim().replace(/^"(.*)"$/, "$1");
	if (given) {
		const program = isFile(given) ? given : programInBundle(given);
		if (program === undefined) throw new UserError(`LADING_STUDIO is ${given}, which is not a program.`);
		return path.resolve(program);
	}
	const program = findInstalled(machine);
	if (program !== undefined) return program;
	throw new UserError(
		"Roblox Studio was not found. Install it, on Windows or macOS, or set LADING_STUDIO to the path of its program.",
	);
}

/** Where each of Studio's processes writes a log, with all that its scripts print. */
export function findLogFolder({ platform, env, home } = THIS_MACHINE): string | undefined {
	if (env.LOCALAPPDATA) return path.join(env.LOCALAPPDATA, "Roblox", "logs");
	return platform === "darwin" ? path.join(home, "Library", "Logs", "Roblox") : undefined;
}
