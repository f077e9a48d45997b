import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { listFiles } from "../cli/support/file-set.js";
import { listMembers, listRenamedItems, listRestrictions } from "./list-members.mjs";
import { listParameters } from "./list-parameters.mjs";

const UNBUNDLED = ["host.luau", "compile-cache.luau"];

function asModules(folder: string, lists: Record<string, Record<string, string>>): string[][] {
	return Object.entries(lists).map(([name, list]) => {
		const fields = Object.entries(list).map(([key, value]) => `[${JSON.stringify(key)}]=${JSON.stringify(value)}`);
		return [`${folder}/${name}`, `return {${fields.join()}}`];
	});
}

/** Writes the file from which host.luau loads the compiled engine, and what Lune's reflection database lacks. */
export function bundleEngine(folder: string): void {
	const modules = [...listFiles(folder).keys()]
		.filter((file) => file.endsWith(".luau") && !UNBUNDLED.includes(file))
		.sort()
		.map((file) => [file.replace(/\.luau$/, ""), readFileSync(path.join(folder, file), "utf8")]);
	const lists = [
		...asModules("members", listMembers()),
		...asModules("parameters", listParameters()),
		...asModules("restrictions", listRestrictions()),
		...asModules("renamed-items", listRenamedItems()),
	];
	const bundle = [...modules, ...lists].flat().join("\0");
	const hash = createHash("sha256").update(bundle).digest("hex");
	writeFileSync(path.join(folder, "modules.bundle"), [bundle, "hash", hash].join("\0"));
}
