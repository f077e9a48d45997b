import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { findGame, type GameSource } from "../../project/find-game.js";
import { descendantsOf, type SourceTree } from "../../project/source-tree.js";
import { UserError } from "../../support/errors.js";

const SPEC_FILE = /\.spec\.(luau?|tsx?)$/i;

export interface Choice {
	readonly game: GameSource;
	/** As it was typed, if it was. */
	readonly gamePath?: string;
	/** Real paths. None means all. */
	readonly files: readonly string[];
}

/** Sorts the arguments of `lading test` into a game and spec files. */
export function chooseSpecs(paths: readonly string[]): Choice {
	const [gamePath, other] = paths.filter((given) => !SPEC_FILE.test(given));
	if (other !== undefined) {
		throw new UserError(`Name one game and any spec files. Neither ${gamePath} nor ${other} is a spec's file.`);
	}
	const files = paths
		.filter((given) => SPEC_FILE.test(given))
		.map((given) => {
			if (!existsSync(given)) throw new UserError(`${path.resolve(given)} does not exist.`);
			return realpathSync(given);
		});
	return { game: findGame(gamePath ?? (files.length > 0 ? path.dirname(files[0]) : ".")), gamePath, files };
}

/** The full names of the modules that these files become. A place has no `tree`. */
export function findSpecModules(files: readonly string[], tree: SourceTree | undefined): string[] {
	const specs = tree ? descendantsOf(tree.root).filter(({ script }) => SPEC_FILE.test(script ?? "")) : [];
	return files.flatMap((file) => {
		const made = specs.filter((node) =>
			[node.script!, tree!.sourceOf(node)!].some((one) => realpathSync(one) === file),
		);
		if (made.length === 0) throw new UserError(`${file} is not a part of this game.`);
		return made.map((node) => node.path.join("."));
	});
}
