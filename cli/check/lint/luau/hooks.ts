import { enclosing, namesFrom, openingOf, type Block, type Outline } from "./outline.js";

/** The variable in `Shop`, `Shop.new()`, `{ default = Shop }`, `Lading.Service(Shop)` and the like. */
const WRAPPED =
	/^(?:\{ (?:\w+ = \w+ , )*default = |(?:setmetatable|table \. freeze|(?:\w+ \. )?Service) \( )*(?!setmetatable|table \.|(?:\w+ \. )?Service [({])(\w+)/;
/** What may stand between `=` or `return` and the table that it gives. */
const WRAPPER_TOKEN = /^(\(|\.|setmetatable|table|freeze|Lading|Service)$/;

/** A function of the table that an Initializer returns. */
export interface Hook {
	readonly name: string;
	readonly line: number;
	readonly body: Block;
	/** Whether it takes `self` first, by a colon or by name. */
	readonly isMethod: boolean;
	/** Whether `Lading.Service` has it called as a method. */
	readonly isOfService: boolean;
	/** Apart from `self`. */
	readonly parameters: readonly string[];
}

/** Whether the module uses `Lading.Service`, under any name. A variable or a module named `Service` is no use of it. */
function usesService({ tokens, at }: Outline): boolean {
	return tokens.some(({ text }, index) => {
		if (text !== "Service" || /^(function|:)$/.test(at(index - 1))) return false;
		return /^[({]$/.test(at(index + 1)) || (at(index - 1) === "." && !/^[).:,=]$/.test(at(index + 1)));
	});
}

/** The variables that lead to what a module returns, and `return` itself for a table written in place. */
function findReturned({ tokens, blocks, at }: Outline): Set<string> {
	const nameAt = (start: number): string | undefined => {
		const text = Array.from({ length: 200 }, (_, offset) => at(start + offset)).join(" ");
		return WRAPPED.exec(text)?.[1];
	};
	const isOutermost = (text: string, index: number) => at(index) === text && blocks[index].kind === "module";
	const names = new Set([nameAt(tokens.findLastIndex((_, index) => isOutermost("return", index)) + 1) ?? "return"]);
	for (const name of names) {
		const declared = tokens.findLastIndex((_, index) => isOutermost("local", index) && at(index + 1) === name);
		const value = declared >= 0 && at(declared + 2) === "=" ? nameAt(declared + 3) : undefined;
		if (value !== undefined) names.add(value);
	}
	return names;
}

/** What the table constructor around a token is given to: a variable, or `return`. */
function findTableOwner({ tokens, blocks, at }: Outline, inside: number): string {
	let index = inside;
	for (let depth = 1; depth > 0 && index > 0;) {
		index--;
		depth += Number(at(index) === "}") - Number(at(index) === "{");
	}
	while (WRAPPER_TOKEN.test(at(index - 1))) index--;
	if (at(index - 1) !== "=") return at(index - 1);
	const declared = tokens.findLastIndex(({ text }, other) => other < index && text === "local");
	const isDeclaration = tokens[declared]?.line === tokens[index].line && blocks[declared] === blocks[index];
	return isDeclaration ? at(declared + 1) : "";
}

/** The name of a function, and the table that it is put in. A local function has no such table. */
function nameFunction(
	code: Outline,
	body: Block,
	isWanted: (name: string) => boolean,
): { name: string; owner?: string } {
	const { at } = code;
	const { start } = body;
	if (/^[.:]$/.test(at(start + 2))) return { name: at(start + 3), owner: at(start + 1) };
	if (at(start - 1) === "local") return { name: at(start + 1) };
	const name = at(start - 1) === "=" ? at(start - 2) : "";
	if (!isWanted(name)) return { name };
	return { name, owner: at(start - 3) === "." ? at(start - 4) : findTableOwner(code, start) };
}

/** The functions of these names that an Initializer returns. Those in its other tables are not hooks. */
export function findHooks(code: Outline, isWanted: (name: string) => boolean): Hook[] {
	const { tokens, blocks, at } = code;
	const returned = findReturned(code);
	const isOfService = usesService(code);
	const isOutermost = (block: Block) => enclosing(block).findLast(({ kind }) => kind === "function") === block;
	return [...new Set(blocks)].filter(isOutermost).flatMap((body) => {
		const { name, owner } = nameFunction(code, body, isWanted);
		// roblox-ts compiles `export function Init` to a local, which the returned table lists.
		const isListed = () =>
			tokens.some((_, index) => `${at(index)}${at(index + 1)}${at(index + 2)}` === `${name}=${name}`);
		if (!isWanted(name) || !(owner === undefined ? isListed() : returned.has(owner))) return [];

		const names = namesFrom(code, openingOf(code, body) + 1);
		const isMethod = at(body.start + 2) === ":" || names[0] === "self";
		const parameters = names.filter((parameter) => parameter !== "self");
		return [{ name, line: tokens[body.start].line, body, isMethod, isOfService, parameters }];
	});
}

/** Whether a method relies on what the shift of its arguments gets wrong: a parameter, or a method of `self`. */
export function usesArguments(code: Outline, { body, parameters }: Hook): boolean {
	const { tokens, blocks, at } = code;
	// Its author knows that `self` is Root.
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
