import { existsSync, mkdirSync, readFileSync, unlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findGitExceptions } from "../project/git-ignore.js";
import { formatTable, printable } from "../support/terminal.js";
import { expectRoom, type Files } from "./files.js";

interface Writing {
	/** From the game's folder, with `/` on every system. */
	readonly file: string;
	readonly action: "add" | "replace" | "edit";
	readonly contents: string | Buffer;
	/** For an edit, each thing that it adds. */
	readonly details?: readonly string[];
}

/** What is to happen to one file of a game. */
export type Change = Writing | { readonly file: string; readonly action: "remove"; readonly details?: never };

/** Matches the files that a game cannot run without. Hidden files and those at the top may be ignored on purpose. */
const ESSENTIAL = /^(?!\.|[^/]+$)/;

export function adding(files: Files): Change[] {
	return [...files].map(([file, contents]) => ({ file, action: "add", contents }));
}

/** Adds exceptions to a .gitignore that would hide the new files, as Wally's `Packages/` hides src/Packages. */
export function keptInGit(folder: string, changes: readonly Change[]): Change[] {
	const essential = changes.flatMap(({ file, action }) => (action === "add" && ESSENTIAL.test(file) ? [file] : []));
	const details = findGitExceptions(folder, essential);
	if (details.length === 0) return [...changes];

	const file = ".gitignore";
	const planned = changes.find((change): change is Writing => change.file === file);
	const isThere = existsSync(path.join(folder, file));
	const before = isThere ? readFileSync(path.join(folder, file)) : Buffer.from(planned?.contents ?? "");
	const newline = before.includes("\r\n") ? "\r\n" : "\n";
	const lines = [...(/[^\n]$/.test(before.toString()) ? [""] : []), ...details, ""];
	const contents = Buffer.concat([before, Buffer.from(lines.join(newline))]);
	return [
		...changes.filter((change) => change !== planned),
		{ file, action: isThere ? "edit" : "add", contents, details },
	];
}

export function describeChanges(changes: readonly Change[]): string {
	const rows = changes.flatMap(({ file, action, details = [] }) => [
		[action, printable(file)],
		...details.map((detail) => ["", `  + ${printable(detail)}`]),
	]);
	return formatTable(["Change", "File"], rows);
}

/** Throws if a file that is to be added would replace something. */
export function expectRoomFor(folder: string, changes: readonly Change[]): void {
	expectRoom(
		folder,
		changes.flatMap(({ file, action }) => (action === "add" ? [file] : [])),
	);
}

/** Makes all of the changes, or none if something is in the way. */
export function applyChanges(folder: string, changes: readonly Change[]): void {
	expectRoomFor(folder, changes);
	for (const change of changes) {
		const file = path.join(folder, change.file);
		mkdirSync(path.dirname(file), { recursive: true });
		if (change.action === "remove") unlinkSync(file);
		else writeFileSync(file, change.contents, { flag: change.action === "add" ? "wx" : "w" });
	}
}
