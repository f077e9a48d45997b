import { enclosing, namesFrom, openingOf, type Block, type Outline } from "./outline.js";
import type { Table } from "./returned-tables.js";

/** A function of one of the tables that an Initializer returns or inherits from. */
export interface TableFunction {
	readonly name: string;
	readonly line: number;
	readonly body: Block;
	/** Whether it takes `self` first, by a colon or by name. */
	readonly isMethod: boolean;
	/** The names of its parameters, apart from `self`. */
	readonly parameters: readonly string[];
}

/** Whether the module uses `Lading.Service`, under any name. A variable or a module named `Service` is no use of it. */
export function usesService({ tokens, at }: Outline): boolean {
	return tokens.some(({ text }, index) => {
		if (text !== "Service" || /^(function|:)$/.test(at(index - 1))) return false;
		return /^[({]$/.test(at(index + 1)) || (at(index - 1) === "." && !/^[).:,=]$/.test(at(index + 1)));
	});
}

/** The index of `Service` in each call of `Lading.Service`. */
export function findServiceCalls({ tokens, at }: Outline): number[] {
	const isCall = (index: number) => /^[({]$/.test(at(index + 1)) && !/^(function|:)$/.test(at(index - 1));
	const isDeclaration = (index: number) => at(index - 1) === "." && at(index - 3) === "function";
	return [...tokens.keys()].filter((index) => at(index) === "Service" && isCall(index) && !isDeclaration(index));
}

/** The table that the field named at this token is put in. */
function findOwner({ at }: Outline, field: number): Table | undefined {
	if (/^[.:]$/.test(at(field - 1))) return at(field - 3) === "." ? undefined : at(field - 2);
	if (!/^[{,;]$/.test(at(field - 1))) return undefined;
	let index = field;
	for (let depth = 1; depth > 0 && index > 0;) {
		index--;
		depth += Number(at(index) === "}") - Number(at(index) === "{");
	}
	return index;
}

/** The index of the token that names a function. */
function findName({ at }: Outline, { start }: Block): number {
	if (at(start - 1) === "=") return start - 2;
	return /^[.:]$/.test(at(start + 2)) ? start + 3 : start + 1;
}

/** The wanted functions of these tables. A function hides any of the same name in a later table. */
export function findFunctions(
	code: Outline,
	tables: readonly Table[],
	isWanted: (name: string) => boolean,
): TableFunction[] {
	const { tokens, blocks, at } = code;
	const isOutermost = (block: Block) => enclosing(block).findLast(({ kind }) => kind === "function") === block;
	const found = [...new Set(blocks)].filter(isOutermost).flatMap((body) => {
		const named = findName(code, body);
		const name = at(named);
		if (!isWanted(name)) return [];
		// roblox-ts compiles `export function Init` to a local, which the returned table lists.
		const isListing = (index: number) => at(index) === name && at(index + 1) === "=" && at(index + 2) === name;
		const isLocal = at(named - 1) === "local" || at(named - 2) === "local";
		const owners = (isLocal ? [...tokens.keys()].filter(isListing) : [named]).map((index) =>
			findOwner(code, index),
		);
		const rank = tables.findIndex((table) => owners.includes(table));
		if (rank < 0) return [];

		const names = namesFrom(code, openingOf(code, body) + 1);
		const isMethod = at(named - 1) === ":" || names[0] === "self";
		const parameters = names.filter((parameter) => parameter !== "self");
		return [{ name, line: tokens[body.start].line, body, isMethod, parameters, rank }];
	});
	return found.filter(({ name, rank }) => !found.some((other) => other.name === name && other.rank < rank));
}

/** Whether a method relies on what the shift of its arguments gets wrong: a parameter, or a method of `self`. */
export function usesArguments(code: Outline, { body, parameters }: TableFunction): boolean {
	const { tokens, blocks, at } = code;
	// An author who names the first parameter `packages` knows that `self` is Root.
	if (/^_?packages$/i.test(parameters[0] ?? "")) return false;
	const unseen = new Set(parameters);
	for (let index = openingOf(code, body); index < tokens.length && enclosing(blocks[index]).includes(body); index++) {
		const text = at(index);
		// The first mention of a parameter is its declaration.
		if (/^[.:]$/.test(at(index - 1)) || unseen.delete(text) || text === "_") continue;
		if (parameters.includes(text) || (text === "self" && at(index + 1) === ":" && at(index + 3) === "(")) {
			return true;
		}
	}
	return false;
}
