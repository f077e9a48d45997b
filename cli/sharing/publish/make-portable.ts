// Compiled TypeScript counts on a runtime and libraries that a Luau game does not have. These functions go by the exact
// text that roblox-ts emits.
import { findNewerFeatures } from "../../check/lint/loader-features.js";
import { outline } from "../../check/lint/luau/outline.js";
import { tokenize } from "../../check/lint/luau/tokens.js";
import { FIRST_RELEASE } from "../../project/game-loader.js";
import { isSpecHelpers, WITHHOLDS_HELPERS } from "../../project/spec-files.js";
import type { FileSet } from "../../support/file-set.js";
import type { Need } from "../archive/descriptor.js";
import { SharingError } from "../problem.js";
import { bundleLibraries } from "./bundle-libraries.js";
import { depthOf, LUAU, scriptsOf, withGamesLading } from "./compiled-scripts.js";
import { isSpecFile, NAMES_HELPERS } from "./package-source.js";

const RUNTIME = /^local TS = _G\[script\](?=;?\r?$)/m;
const GAME_RUNTIME = /^local TS = require\(.*RuntimeLib/m;
const RELATIVE_IMPORT = /\bTS\.import\(script, script((?:\.Parent)*)(?:, "([^"]+)")?/g;

/** The releases that first had the features which the package's own code uses. */
export function findLoaderMinimums(files: FileSet): string[] {
	const uses = scriptsOf(files)
		.filter(([file]) => !file.includes("node_modules/") && !isSpecFile(file))
		.flatMap(([, text]) => findNewerFeatures(outline(text), FIRST_RELEASE));
	const hasHelpers = [...files.keys()].some((file) => file.split("/").some(isSpecHelpers));
	return [...uses.map(({ since }) => since), ...(hasHelpers ? [WITHHOLDS_HELPERS] : [])];
}

/** Gives compiled TypeScript its libraries, and a runtime even when Luau code requires it directly. */
export function makePortable(own: FileSet, folder: string): FileSet {
	const [tied] = scriptsOf(own).find(([, text]) => GAME_RUNTIME.test(text)) ?? [];
	if (tied !== undefined) {
		const says = `${tied} was compiled for one game, and would not work in another.`;
		throw new SharingError(
			"bad-package",
			says,
			"Name the package's TypeScript folder, and not the compiler's output.",
		);
	}
	const files = bundleLibraries(own, folder);
	for (const [file, text] of scriptsOf(files)) {
		files.set(file, Buffer.from(withGamesLading(text).replace(RUNTIME, "$& or _G.LadingRuntime"), "latin1"));
	}
	return files;
}

/** Outside its comments. The whole text is tested first, which spares the tokens of large libraries. */
function namesHelpers(script: string): boolean {
	return NAMES_HELPERS.test(script) && tokenize(script).some(({ text }) => NAMES_HELPERS.test(text));
}

/** An import may leave the package only for a dependency beside it, which is where `install` puts one too. */
export function checkImports(files: FileSet, needs: readonly Need[]): void {
	for (const [file, text] of scriptsOf(files)) {
		if (!isSpecFile(file) && namesHelpers(text)) {
			const says = `${file.replace(LUAU, "")} uses a file in Helpers.spec, which is for specs alone.`;
			throw new SharingError("bad-package", says, "Move that file out of Helpers.spec.");
		}
		for (const [, parents, first] of text.matchAll(RELATIVE_IMPORT)) {
			const beyond = parents.length / ".Parent".length - depthOf(file);
			if (beyond <= 0 || (beyond === 1 && needs.some(({ name }) => name === first))) continue;
			throw new SharingError(
				"bad-package",
				`${file.replace(LUAU, "")} imports from ${first ?? "a module"}, which is outside the package and is not one of its Dependencies.`,
				"Move that code into the package, or depend on it and use `import type` with Context.Import.",
			);
		}
	}
}
