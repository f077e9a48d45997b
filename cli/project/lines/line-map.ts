import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import path from "node:path";
import { readCache, writeCache } from "../project-cache.js";
import { readText } from "../text-files.js";

/** For each line of a compiled file, the line of its source. It is 0 for a line that the compiler added by itself. */
export type LineMap = readonly number[];

/** A map holds only for the two texts that it was made from. */
interface KeptMap {
	readonly builtHash: string;
	readonly sourceHash: string;
	readonly lines: LineMap;
}

export function hashText(text: string): string {
	return createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex");
}

function cacheNameOf(folder: string, built: string): string {
	// One file for each, since a compiler that watches writes them one at a time.
	return `lines/${hashText(path.relative(folder, built))}`;
}

/** Keeps the map of the file `built`, of the roblox-ts project in `folder`. */
export function writeLineMap(
	folder: string,
	built: string,
	texts: { luau: string; source: string },
	lines: LineMap,
): void {
	const kept = { builtHash: hashText(texts.luau), sourceHash: hashText(texts.source), lines };
	writeCache<KeptMap>(folder, cacheNameOf(folder, built), kept);
}

/** The map of the file `built`, unless that file or its `source` has changed since the map was made. */
export function readLineMap(folder: string, built: string, source: string): LineMap | undefined {
	const kept = readCache<KeptMap>(folder, cacheNameOf(folder, built));
	const holds = (file: string, hash: string) => existsSync(file) && hashText(readText(file)) === hash;
	return kept && holds(built, kept.builtHash) && holds(source, kept.sourceHash) ? kept.lines : undefined;
}
