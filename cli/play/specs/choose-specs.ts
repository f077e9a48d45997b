import { existsSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { findGame } from "../../project/find-game.js";
import type { GameSource } from "../../project/game-source.js";
import { descendantsOf, type SourceTree } from "../../project/source-tree.js";
import { SPEC_FILE } from "../../project/spec-files.js";
import { UserError } from "../../support/errors.js";
import { isWithin } from "../../support/find-upwards.js";

export interface Choice {
	readonly game: GameSource;
	/** The game's path as it was typed, if it was. */
	readonly gamePath?: string;
	/** Real paths of spec files, or of folders with some. None means all. */
	readonly files: readonly string[];
}

/** Whether this is a folder inside a game, such as a package's, which stands for the specs in it. */
function isInnerFolder(given: string): boolean {
	if (given === "." || !statSync(given, { throwIfNoEntry: false })?.isDirectory()) return false;
	const game = findGame(given);
	return game.kind !== "place" && game.folder !== realpathSync(given);
}

/** Sorts the arguments of `lading test` into a game, and spec files or folders of them. */
export function chooseSpecs(paths: readonly string[]): Choice {
	const specPaths = paths.filter((given) => SPEC_FILE.test(given) || isInnerFolder(given));
	const [gamePath, other] = paths.filter((given) => !specPaths.includes(given));
	if (other !== undefined) {
		throw new UserError(`Name one game and any spec files. Neither ${gamePath} nor ${other} is a spec's file.`);
	}
	const files = specPaths.map((given) => {
		if (!existsSync(given)) throw new UserError(`${path.resolve(given)} does not exist.`);
		return realpathSync(given);
	});
	const [first = "."] = files;
	return { game: findGame(gamePath ?? (SPEC_FILE.test(first) ? path.dirname(first) : first)), gamePath, files };
}

/** The full names of the modules that these files, and those in these folders, become. A place has no `tree`. */
export function findSpecModules(files: readonly string[], tree: SourceTree | undefined): string[] {
	const specs = tree ? descendantsOf(tree.root).filter(({ script }) => SPEC_FILE.test(script ?? "")) : [];
	return files.flatMap((file) => {
		const made = specs.filter((node) =>
			[node.script!, tree!.sourceOf(node)!].some((one) => isWithin(file, realpathSync(one))),
		);
		if (made.length > 0) return made.map((node) => node.path.join("."));
		throw new UserError(`${file} ${SPEC_FILE.test(file) ? "is not a part" : "has no specs"} of this game.`);
	});
}
