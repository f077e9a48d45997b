import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { readFileSet } from "../../../cli/support/file-set.js";
import { scratchPath } from "../../../cli/support/scratch.js";

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files) {
	for (const [name, contents] of Object.entries(files)) {
		mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
		writeFileSync(path.join(folder, name), contents);
	}
	return folder;
}

export const readIn = (folder: string, file: string) => readFileSync(path.join(folder, file), "utf8");

export function replaceIn(folder: string, file: string, old: string | RegExp, replacement: string) {
	const text = readIn(folder, file);
	const changed = text.replace(old, replacement);
	assert.notEqual(changed, text, `${file} has no ${old}`);
	writeFiles(folder, { [file]: changed });
}

/** Every file under a folder, in the order of their paths. */
export function filesOf(folder: string) {
	return Object.fromEntries([...readFileSet(folder)].sort(([left], [right]) => (left < right ? -1 : 1)));
}

/** A new folder with these files, which is removed when the test process ends. */
export function folderWith(files: Files = {}) {
	return writeFiles(mkdtempSync(scratchPath("t")), files);
}

export interface PackageSketch {
	version?: string;
	/** Luau for the items of `Dependencies`. */
	needs?: string;
	/** Luau for further Metadata fields. */
	fields?: string;
	server?: string;
	client?: string;
	at?: string;
}

/** The files of a Luau package. */
export function luauPackage(
	name: string,
	{ version = "1.0.0", needs = "", fields = "", server, client, at = `Packages/${name}` }: PackageSketch = {},
) {
	const metadata = `Name = "${name}", Version = "${version}", Description = "", Author = "", Package = script.Parent`;
	const files: Files = {
		[`${at}/Metadata.luau`]: `return { ${metadata}, Dependencies = { ${needs} }, ${fields} }\n`,
	};
	if (server !== undefined) files[`${at}/Server/Initializer.luau`] = server;
	if (client !== undefined) files[`${at}/Client/Initializer.luau`] = client;
	return files;
}
