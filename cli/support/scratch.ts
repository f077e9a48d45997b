import { mkdtempSync, realpathSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { removeTree } from "./file-tree.js";

let folder: string | undefined;

/** A path in a temporary folder that is removed when the command ends. */
export function scratchPath(name: string): string {
	if (folder === undefined) {
		const created = realpathSync(mkdtempSync(path.join(os.tmpdir(), "lading-")));
		process.once("exit", () => removeTree(created));
		folder = created;
	}
	return path.join(folder, name);
}
