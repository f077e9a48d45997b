// On Windows, `cpSync` and `rmSync` of Node 22 to 24 may crash, or do nothing, if a path is not all ASCII
// (nodejs/node#61878 and #56049). The calls used here never had that fault.
import { copyFileSync, lstatSync, mkdirSync, readdirSync, rmdirSync, statSync, unlinkSync } from "node:fs";
import path from "node:path";
import { sleepSync } from "./sleep-sync.js";

/** On Windows, a virus scanner holds new files for a moment. */
export const RETRY_MILLISECONDS = process.platform === "win32" ? [10, 50, 200, 500, 1000] : [];

export function errorCode(error: unknown): string | undefined {
	return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function isHeld(error: unknown): boolean {
	return ["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "");
}

/** Copies a file or a folder. Links are followed. */
export function copyTree(from: string, to: string, keep: (source: string) => boolean = () => true): void {
	if (!keep(from)) return;
	const isFolder = statSync(from).isDirectory();
	mkdirSync(isFolder ? to : path.dirname(to), { recursive: true });
	if (!isFolder) return copyFileSync(from, to);
	for (const name of readdirSync(from)) copyTree(path.join(from, name), path.join(to, name), keep);
}

/** Removes a file or a folder, if it is there. A link goes, and what it leads to stays. */
export function removeTree(target: string, waits = RETRY_MILLISECONDS): void {
	try {
		if (!lstatSync(target).isDirectory()) return unlinkSync(target);
		for (const name of readdirSync(target)) removeTree(path.join(target, name), []);
		rmdirSync(target);
	} catch (error) {
		if (errorCode(error) === "ENOENT") return;
		// A file that is held stays in its folder for a moment after it is deleted.
		if (waits.length === 0 || !(isHeld(error) || errorCode(error) === "ENOTEMPTY")) throw error;
		sleepSync(waits[0]);
		removeTree(target, waits.slice(1));
	}
}
