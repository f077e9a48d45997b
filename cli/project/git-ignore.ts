import ignore from "ignore";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { foldersAbove } from "../support/file-set.js";
import { findUpwards, foldersUpFrom, isWithin } from "../support/find-upwards.js";
import { slashed } from "../support/slashed.js";

const except = (file: string): string => `!/${file.replace(/[[*?\\]/g, "\\$&")}`;

/**
 * The lines for the .gitignore in `folder` that let git see these of its files. There are none if it sees them already.
 * Letter case is overlooked, as git does on Windows and macOS.
 */
export function findGitExceptions(folder: string, files: Iterable<string>): string[] {
	const root = findUpwards(folder, ".git") ?? folder;
	const lists = foldersUpFrom(folder)
		.filter((at) => at === folder || (isWithin(root, at) && existsSync(path.join(at, ".gitignore"))))
		.map((at) => {
			const file = path.join(at, ".gitignore");
			const prefix = `${slashed(path.relative(at, folder))}/`.replace(/^\/$/, "");
			return {
				prefix,
				rules: ignore().add(existsSync(file) ? new TextDecoder().decode(readFileSync(file)) : ""),
			};
		});
	// A game that is left out as a whole is meant to be.
	if (lists.some(({ prefix, rules }) => prefix !== "" && rules.ignores(prefix))) return [];

	const exceptions: string[] = [];
	for (const file of files) {
		for (const step of [...foldersAbove(file).map((above) => `${above}/`), file]) {
			if (!ignore.isPathValid(step)) continue;
			const verdicts = lists.map(({ prefix, rules }) => rules.test(prefix + step));
			if (!verdicts.some(({ ignored }) => ignored)) continue;
			// The nearest list that has an opinion decides.
			if (verdicts.find(({ ignored, unignored }) => ignored || unignored)!.ignored) exceptions.push(except(step));
			for (const { prefix, rules } of lists) rules.add(except(prefix + step));
		}
	}
	return exceptions;
}
