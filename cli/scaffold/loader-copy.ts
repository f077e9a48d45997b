import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { LOADER_FOLDER, LOADER_RECEIPT } from "../project/game-loader.js";
import { rojoBuild } from "../project/tools/rojo.js";
import { hashOf } from "../support/file-set.js";
import { ownPath, VERSION } from "../support/own-files.js";
import { scratchPath } from "../support/scratch.js";
import type { Files } from "./files.js";

type Hashes = Readonly<Record<string, string>>;

/** By name in the game's lading folder. The bootstrap beside them is the user's to edit, and is written only once. */
const SCRIPTS = { "Loader.luau": "out/Loader.luau" };
/** What 0.1.0 would have put in a receipt. */
const FIRST_HASHES: Hashes = { "Loader.luau": "gc9EnZ77KO3IWR0XKPjUwYfQSFjrxAL8MwPDpxMAlu8" };

/** Git may have changed the line endings. */
export function hashScript(contents: string | Buffer): string {
	return hashOf(contents.toString().replaceAll("\r\n", "\n"));
}

/** What Lading.rbxm holds, as files, so that a Luau game needs no npm. */
export function loaderCopy(): Files {
	const include = scratchPath("include.rbxm");
	rojoBuild(ownPath("studio-model", "include.project.json"), include);
	const scripts = Object.entries(SCRIPTS).map(([name, source]) => [name, readFileSync(ownPath(source))] as const);
	const hashes = Object.fromEntries(scripts.map(([name, contents]) => [name, hashScript(contents)]));
	return new Map<string, string | Buffer>([
		...scripts.map(([name, contents]) => [`${LOADER_FOLDER}/${name}`, contents] as const),
		[`${LOADER_FOLDER}/include.rbxm`, readFileSync(include)],
		[LOADER_RECEIPT, `${JSON.stringify({ version: VERSION, hashes }, undefined, "\t")}\n`],
	]);
}

function readHashes(folder: string): Hashes {
	try {
		return {
			...(JSON.parse(readFileSync(path.join(folder, LOADER_RECEIPT), "utf8")) as { hashes?: Hashes }).hashes,
		};
	} catch {
		return FIRST_HASHES;
	}
}

/** The scripts of a game's copy that are neither as Lading wrote them nor as it would now. */
export function findEditedScripts(folder: string): string[] {
	const written = readHashes(folder);
	return Object.entries(SCRIPTS).flatMap(([name, source]) => {
		const file = path.join(folder, LOADER_FOLDER, name);
		const known = [written[name], hashScript(readFileSync(ownPath(source)))];
		return existsSync(file) && !known.includes(hashScript(readFileSync(file))) ? [`${LOADER_FOLDER}/${name}`] : [];
	});
}
