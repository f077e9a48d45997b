import { foldersAbove, hashOf, type FileSet } from "../../support/file-set.js";
import { foldCase } from "../archive/check-paths.js";
import { readReceipt, survey, type Receipt } from "./receipt.js";

/** How lading_packages gets from what it holds to what it should. */
export interface FilePlan {
	readonly writes: FileSet;
	/** Files and whole folders. */
	readonly removals: readonly string[];
	/** The user's work that the plan would destroy. */
	readonly losses: readonly string[];
	/** The files of the receipt while the plan is carried out, and afterwards. */
	readonly during: Receipt["files"];
	readonly after: Receipt["files"];
}

/** Each file, or the outermost folder around it in which nothing stays. */
function outermost(going: readonly string[], staying: readonly string[]): string[] {
	const inhabited = new Set(staying.flatMap(foldersAbove));
	return [...new Set(going.map((file) => foldersAbove(file).find((folder) => !inhabited.has(folder)) ?? file))];
}

export function planFiles(folder: string, wanted: FileSet): FilePlan {
	const receipt = readReceipt(folder);
	const present = survey(folder);
	const after = [...wanted].map(([file, contents]) => [file, hashOf(contents)] as const);
	const hashes = new Map(after);
	const recorded = new Set(receipt.files.map(([file]) => file));
	const untouched = new Set(receipt.files.filter(([file, hash]) => present.get(file) === hash).map(([file]) => file));

	const wantedFiles = new Set([...wanted.keys()].map(foldCase));
	const wantedFolders = new Set([...wantedFiles].flatMap(foldersAbove));
	const isInTheWay = (file: string): boolean =>
		wantedFolders.has(foldCase(file)) ||
		[file, ...foldersAbove(file)].some((part) => wantedFiles.has(foldCase(part)));

	const displaced = [...present.keys()].filter(
		(file) => present.get(file) !== hashes.get(file) && (recorded.has(file) || isInTheWay(file)),
	);
	const going = new Set(displaced.filter((file) => !wanted.has(file)));
	const staying = [...present.keys()].filter((file) => !going.has(file));
	return {
		writes: new Map([...wanted].filter(([file]) => present.get(file) !== hashes.get(file))),
		removals: outermost([...going], staying),
		losses: displaced.filter((file) => !untouched.has(file)).sort(),
		during: [...receipt.files, ...after],
		after,
	};
}
