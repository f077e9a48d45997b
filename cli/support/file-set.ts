import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync, type Dirent } from "node:fs";
import path from "node:path";

/** Files in memory, by their relative paths with forward slashes. */
export type FileSet = ReadonlyMap<string, Buffer>;

export function hashOf(contents: Buffer | string): string {
	return createHash("sha256").update(contents).digest("base64url");
}

export function digestOf(files: FileSet): string {
	return hashOf(JSON.stringify([...files.keys()].sort().map((file) => [file, hashOf(files.get(file)!)])));
}

/** The folders above a relative path, outermost first. */
export function foldersAbove(file: string): string[] {
	return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));
}

export type Filter = (file: string, entry: Dirent) => boolean;

/** Everything under a folder but the folders themselves. Links are listed, never followed. */
export function listFiles(folder: string, keep: Filter = () => true): Map<string, Dirent> {
	const found = new Map<string, Dirent>();
	const search = (prefix: string): void => {
		for (const entry of readdirSync(path.join(folder, prefix), { withFileTypes: true })) {
			const file = prefix + entry.name;
			if (!keep(file, entry)) continue;
			if (entry.isDirectory()) search(`${file}/`);
			else found.set(file, entry);
		}
	};
	search("");
	return found;
}

export function readFileSet(folder: string, keep?: Filter): Map<string, Buffer> {
	return new Map([...listFiles(folder, keep).keys()].map((file) => [file, readFileSync(path.join(folder, file))]));
}

export function writeFileSet(folder: string, files: FileSet): void {
	for (const parent of new Set([...files.keys()].map((file) => path.dirname(file)))) {
		mkdirSync(path.join(folder, parent), { recursive: true });
	}
	for (const [file, contents] of files) writeFileSync(path.join(folder, file), contents);
}
