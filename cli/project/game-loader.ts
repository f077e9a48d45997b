import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import lt from "semver/functions/lt.js";
import valid from "semver/functions/valid.js";
import { VERSION } from "../support/own-files.js";

/** Where a Luau game keeps its copy of the loader. */
export const LOADER_FOLDER = "lading";
/** Says which release wrote that copy. Rojo makes no instance of a file with an ending that it does not know. */
export const LOADER_RECEIPT = `${LOADER_FOLDER}/.lading-receipt`;
const LOADER_FILES = [`${LOADER_FOLDER}/Loader.luau`, `${LOADER_FOLDER}/include.rbxm`];
/** The one release that wrote no receipt. */
export const FIRST_RELEASE = "0.1.0";

function versionIn(file: string): string | undefined {
	try {
		return valid((JSON.parse(readFileSync(file, "utf8")) as { version?: string }).version) ?? undefined;
	} catch {
		return undefined;
	}
}

/** Whether the game has a copy of the loader, whole or in part. */
export function hasLoaderCopy(folder: string): boolean {
	return [...LOADER_FILES, LOADER_RECEIPT].some((file) => existsSync(path.join(folder, file)));
}

/** What a game's copy of the loader lacks. A clone has no include.rbxm if a .gitignore has `*.rbxm`. */
export function findMissingLoaderFiles(folder: string): string[] {
	return hasLoaderCopy(folder) ? LOADER_FILES.filter((file) => !existsSync(path.join(folder, file))) : [];
}

/** The release of the loader that the game in this folder carries. Nothing, if it runs on the command's own. */
export function findLoaderVersion(folder: string): string | undefined {
	if (hasLoaderCopy(folder)) return versionIn(path.join(folder, LOADER_RECEIPT)) ?? FIRST_RELEASE;
	if (!existsSync(path.join(folder, "tsconfig.json"))) return undefined;
	return versionIn(path.join(folder, "node_modules/@rbxts/lading/package.json"));
}

/** The release of the game's loader, if that is older than this command. */
export function findOlderLoader(folder: string): string | undefined {
	const version = findLoaderVersion(folder);
	return version !== undefined && lt(version, VERSION) ? version : undefined;
}

/** What to tell the owner of a game whose loader is older than this command. */
export function describeOlderLoader(folder: string): string | undefined {
	const version = findOlderLoader(folder);
	if (version === undefined) return undefined;
	return `This game runs on Lading ${version}, which lacks what is new in ${VERSION}. \`lading upgrade\` brings it up to date.`;
}
