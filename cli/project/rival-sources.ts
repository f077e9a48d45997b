import { existsSync } from "node:fs";
import path from "node:path";
import { listFiles } from "../support/file-set.js";
import { fromHere } from "../support/from-here.js";
import { TYPESCRIPT_SOURCE } from "./tsconfig.js";

const SCRIPT = /(?<!\.d)\.(tsx?|luau?)$/;

/** The TypeScript and Luau under a folder, but for libraries. */
function listScripts(folder: string): string[] {
	if (!existsSync(folder)) return [];
	const files = listFiles(folder, (_, { name }) => name !== "node_modules" && !name.startsWith("."));
	return [...files.keys()].filter((file) => SCRIPT.test(file)).map((file) => path.join(folder, file));
}

/**
 * The compiler writes X.luau for X.ts, and copies an X.luau that stands beside it to the same place. Whichever comes
 * last is the game's, without a word. This says which files clash so, if any do.
 */
export function explainRivalSources(folders: readonly string[]): string | undefined {
	const byOutput = new Map<string, string[]>();
	for (const file of folders.flatMap(listScripts).sort()) {
		const stem = file.replace(SCRIPT, "");
		const output = TYPESCRIPT_SOURCE.test(file) ? stem.replace(/(?<=[\\/])index(?=(\.\w+)*$)/, "init") : stem;
		byOutput.set(output, [...(byOutput.get(output) ?? []), file]);
	}
	const clashes = [...byOutput.values()].filter(
		(files) => files.length > 1 && files.some((file) => TYPESCRIPT_SOURCE.test(file)),
	);
	if (clashes.length === 0) return undefined;
	const lines = clashes.map(
		(files) => `${files.map(fromHere).join(" and ")} become one script, so only one of them would run.`,
	);
	return [...lines, "Delete or rename one of each. Types for a Luau module go in a .d.ts file."].join("\n");
}

/** Rojo passes over TypeScript, so in a Luau game it is no part of any package. */
export function explainUncompiled(packagesFolders: readonly string[]): string | undefined {
	const [first, ...others] = packagesFolders.flatMap(listScripts).filter((file) => TYPESCRIPT_SOURCE.test(file));
	if (first === undefined) return undefined;
	const more = others.length > 0 ? `, and ${others.length} more like it,` : "";
	return `${fromHere(first)}${more} is left out of the game, which is not a roblox-ts project.`;
}
