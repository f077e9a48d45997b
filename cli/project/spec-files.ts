import { looseName } from "./loose-name.js";

// What is there only for a game's specs. The loader's `isForSpecs` keeps the same things from clients.

export const SPEC_FILE = /\.spec\.(luau?|tsx?)$/i;
/** The first release whose loader keeps the helpers from clients. */
export const WITHHOLDS_HELPERS = "0.3.0";

/** The folder for the files that specs share. */
export function isSpecHelpers(name: string): boolean {
	return looseName(name) === "helpers.spec";
}

/** Whether the instance with this path of names is a spec, or is among the specs' helpers. */
export function isForSpecs(names: readonly string[]): boolean {
	return /\.spec\s*$/i.test(names.at(-1) ?? "") || names.some(isSpecHelpers);
}
