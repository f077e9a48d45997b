import { lstatSync, mkdirSync } from "node:fs";
import path from "node:path";
import { foldersAbove, writeFileSet } from "../../support/file-set.js";
import { removeTree } from "../../support/file-tree.js";
import { move, type WorkFolder } from "../../support/work-folder.js";
import type { FilePlan } from "./plan-files.js";
import { RECEIPT_FILE, type Receipt } from "./receipt.js";

/** Every change is one rename, and the receipt owns up to it beforehand, so a kill leaves nothing unaccounted for. */
export async function applyFiles(folder: string, plan: FilePlan, stamp: string, work: WorkFolder): Promise<void> {
	const at = (file: string) => path.join(folder, file);
	const statOf = (file: string) => lstatSync(at(file), { throwIfNoEntry: false });
	const writeReceipt = (receipt: Receipt) => work.replaceFile(at(RECEIPT_FILE), JSON.stringify(receipt));

	const drafts = work.freshPath();
	writeFileSet(drafts, plan.writes);
	mkdirSync(folder, { recursive: true });
	await writeReceipt({ files: plan.during });
	for (const removal of plan.removals) await move(at(removal), work.freshPath());

	// A new folder arrives whole, so that a running playtest never sees half a package.
	const arrivals = new Set(
		[...plan.writes.keys()].map((file) => foldersAbove(file).find((part) => !statOf(part)) ?? file),
	);
	for (const arrival of arrivals) {
		// A folder in the way is empty, or it would have been among the removals.
		if (statOf(arrival)?.isDirectory()) removeTree(at(arrival));
		await move(path.join(drafts, arrival), at(arrival));
	}
	await writeReceipt({ stamp, files: plan.after });
}
