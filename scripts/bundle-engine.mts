import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { listMembers } from "./list-members.mjs";

/** Writes the file from which host.luau loads the compiled engine, and each class's list of members. */
export function bundleEngine(folder: string): void {
	const modules = readdirSync(folder, { recursive: true, encoding: "utf8" })
		.filter((file) => file.endsWith(".luau") && file !== "host.luau")
		.sort()
		.map((file) => [
			file.replaceAll(path.sep, "/").replace(/\.luau$/, ""),
			readFileSync(path.join(folder, file), "utf8"),
		]);
	const members = Object.entries(listMembers()).map(([className, kinds]) => {
		const fields = Object.entries(kinds).map(([name, kind]) => `[${JSON.stringify(name)}]="${kind}"`);
		return [`members/${className}`, `return {${fields.join()}}`];
	});
	writeFileSync(path.join(folder, "modules.bundle"), [...modules, ...members].flat().join("\0"));
}
