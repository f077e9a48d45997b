import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { hashOf, listFiles } from "../../support/file-set.js";

/** Rojo makes no instance of a file with an ending that it does not know. */
export const RECEIPT_FILE = ".lading-receipt";

const receiptSchema = z.object({ stamp: z.string().optional(), files: z.array(z.tuple([z.string(), z.string()])) });

/** What Lading has written in lading_packages. It is how an edit, or a file of the user's, is told from its own. */
export interface Receipt {
	/** Stands for all that the files were made from. Absent while an install is under way. */
	readonly stamp?: string;
	/** Paths and hashes. While an install is under way, a path has both its old hash and its new one. */
	readonly files: readonly (readonly [string, string])[];
}

export function readReceipt(folder: string): Receipt {
	try {
		return receiptSchema.parse(JSON.parse(readFileSync(path.join(folder, RECEIPT_FILE), "utf8")));
	} catch {
		// Then nothing counts as Lading's, and so nothing is removed.
		return { files: [] };
	}
}

/** The hash of each file that is there. A link gets one that no file has. */
export function survey(folder: string): Map<string, string> {
	const entries = existsSync(folder) ? [...listFiles(folder, (file) => file !== RECEIPT_FILE)] : [];
	return new Map(
		entries.map(([file, entry]) => [file, entry.isFile() ? hashOf(readFileSync(path.join(folder, file))) : ""]),
	);
}

export function isInstalled(folder: string, stamp: string): boolean {
	const receipt = readReceipt(folder);
	if (receipt.stamp !== stamp) return false;
	const present = survey(folder);
	return receipt.files.every(([file, hash]) => present.get(file) === hash);
}
