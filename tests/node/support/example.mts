import { symlinkSync } from "node:fs";
import path from "node:path";
import { copyTree } from "../../../cli/support/file-tree.js";
import { ownPath } from "../../../cli/support/own-files.js";
import { EXAMPLE } from "../../../scripts/targets.mjs";
import { folderWith } from "./files.mjs";

/** The example as it was last compiled, as a game of plain Luau that needs no compiler. */
export function copyOfExample() {
	const folder = folderWith();
	for (const name of ["default.project.json", "map.model.json", "out", "include"]) {
		copyTree(ownPath(EXAMPLE, name), path.join(folder, name));
	}
	symlinkSync(ownPath(EXAMPLE, "node_modules"), path.join(folder, "node_modules"), "junction");
	return folder;
}
