import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { VERSION } from "../support/own-files.js";

function fileOf(folder: string, name: string): string {
	return path.join(folder, "node_modules", ".cache", "lading", `${name}-${VERSION}.json`);
}

/** What was kept for the roblox-ts project in `folder`, if it is there and whole. */
export function readCache<T>(folder: string, name: string): T | undefined {
	try {
		return JSON.parse(readFileSync(fileOf(folder, name), "utf8")) as T;
	} catch {
		return undefined;
	}
}

export function writeCache<T>(folder: string, name: string, value: T): void {
	mkdirSync(path.dirname(fileOf(folder, name)), { recursive: true });
	writeFileSync(fileOf(folder, name), JSON.stringify(value));
}
