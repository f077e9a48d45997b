import spawn from "cross-spawn";
import { parse } from "jsonc-parser";
import { existsSync } from "node:fs";
import path from "node:path";
import { EXIT_FAILED, UserError } from "../support/errors.js";
import { foldersUpFrom } from "../support/find-upwards.js";
import { readUtf8 } from "./text-files.js";

type Versions = Readonly<Record<string, string>>;

export interface PackageJson {
	readonly dependencies?: Versions;
	readonly devDependencies?: Versions;
	readonly packageManager?: string;
	readonly workspaces?: unknown;
}

const MANAGERS = {
	// Without the first flag, npm would put a workspace member's libraries where roblox-ts does not look.
	npm: {
		lock: "package-lock.json",
		flags: "--workspaces=false --prefer-offline --no-audit --no-fund --include=dev --loglevel=error",
	},
	pnpm: { lock: "pnpm-lock.yaml", flags: "--prefer-offline --no-frozen-lockfile --prod=false" },
	yarn: { lock: "yarn.lock", flags: "" },
};
type Manager = keyof typeof MANAGERS;

/** As much of the folder's package.json as can be read. */
export function readPackageJson(folder: string): PackageJson {
	const file = path.join(folder, "package.json");
	return { ...(existsSync(file) ? (parse(readUtf8(file)) as PackageJson) : {}) };
}

/** The manager whose lock the game has, or else the one that package.json names, or else the one that started Lading. */
function findManager(folder: string): Manager {
	const names = Object.keys(MANAGERS) as Manager[];
	const named = readPackageJson(folder).packageManager ?? process.env.npm_config_user_agent ?? "";
	return (
		names.find((name) => existsSync(path.join(folder, MANAGERS[name].lock))) ??
		names.find((name) => named.startsWith(name)) ??
		"npm"
	);
}

/** What to tell someone whose game is inside an npm or Yarn workspace. */
export function explainWorkspace(folder: string): string | undefined {
	const root = foldersUpFrom(path.dirname(folder)).find((above) => readPackageJson(above).workspaces !== undefined);
	if (root === undefined) return undefined;
	return (
		`${root} is a workspace, whose install moves libraries up to its own node_modules, where roblox-ts does not look.\n` +
		"Leave the game out of its `workspaces`, or run `npm install --workspaces=false` in the game after each install."
	);
}

/** Why roblox-ts cannot compile this game, if it is for want of a library. Its own message would not say. */
export function explainMissingLibraries(folder: string): string | undefined {
	const { dependencies, devDependencies } = readPackageJson(folder);
	const missing = Object.keys({ ...dependencies, ...devDependencies }).filter(
		(name) => name.startsWith("@rbxts/") && !existsSync(path.join(folder, "node_modules", name)),
	);
	if (missing.length === 0) return undefined;
	const advice = explainWorkspace(folder) ?? `Run \`${findManager(folder)} install\` there.`;
	return `${folder} cannot be compiled, because its node_modules lacks ${missing.join(", ")}.\n${advice}`;
}

export function installDependencies(folder: string): void {
	const manager = findManager(folder);
	console.error(`Installing the game's libraries with ${manager}...`);
	const args = `install ${MANAGERS[manager].flags}`.trim().split(" ");
	const { status, error, stdout, stderr } = spawn.sync(manager, args, {
		cwd: folder,
		encoding: "utf8",
		maxBuffer: Infinity,
	});
	if (status === 0) return;
	const reason = error ? `${manager} is not on PATH.` : (stdout + stderr).trim();
	throw new UserError(
		`The game's files are written, but \`${manager} install\` failed. Run it again in ${folder}.\n${reason}`,
		EXIT_FAILED,
	);
}
