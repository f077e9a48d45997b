import { enclosing, namesFrom, openingOf, type Block, type Outline } from "./outline.js";

const HOOK_NAME = /^(Init|AfterInit|Shutdown|Audience|register|activate)$/;

export interface Hook {
	readonly name: string;
	readonly line: number;
	readonly body: Block;
	/** Whether it takes `self` first, by a colon or by name. */
	readonly isMethod: boolean;
	/** Apart from `self`. */
	readonly parameters: readonly string[];
}

/** The variable that a module returns, or `return` itself when it returns a table written in place. */
function findReturned({ tokens, blocks }: Outline): string {
	const index = tokens.findLastIndex(({ text }, other) => text === "return" && blocks[other].kind === "module");
	const returned = tokens
		.slice(index + 1)
		.map(({ text }) => text)
		.join(" ");
	const wrapper = /^(?:\{ (?:\w+ = \w+ , )*default = |setmetatable \( |table \. freeze \( )?(\w+)/;
	return wrapper.exec(returned)?.[1] ?? "return";
}

/** What the table constructor around a token is given to: a variable, or `return`. */
function findTableOwner({ tokens, blocks, at }: Outline, inside: number): string {
	let index = inside;
	for (let depth = 1; depth > 0 && index > 0;) {
		index--;
		depth += Number(at(index) === "}") - Number(at(index) === "{");
	}
	if (at(index - 1) !== "=") return at(index - 1);
	const declared = tokens.findLastIndex(({ text }, other) => other < index && text === "local");
	const isDeclaration = tokens[declared]?.line === tokens[index].line && blocks[declared] === blocks[index];
	return isDeclaration ? at(declared + 1) : "";
}

/** The name of a function, and the table that it is put in. A local function has no such table. */
function nameFunction(code: Outline, body: Block): { name: string; owner?: string } {
	const { at } = code;
	const { start } = body;
	if (/^[.:]$/.test(at(start + 2))) return { name: at(start + 3), owner: at(start + 1) };
	if (at(start - 1) === "local") return { name: at(start + 1) };
	const name = at(start - 1) === "=" ? at(start - 2) : "";
	if (!HOOK_NAME.test(name)) return { name };
	return { name, owner: at(start - 3) === "." ? at(start - 4) : findTableOwner(code, start) };
}

/** The hooks that an Initializer declares. Functions of the same names in its other tables are not hooks. */
export function findHooks(code: Outline): Hook[] {
	const { tokens, blocks, at } = code;
	const returned = findReturned(code);
	const isOutermost = (block: Block) => enclosing(block).findLast(({ kind }) => kind === "function") === block;
	return [...new Set(blocks)].filter(isOutermost).flatMap((body) => {
		const { name, owner } = nameFunction(code, body);
		// roblox-ts compiles `export function Init` to a local, which the returned table lists.
		const isListed = () =>
			tokens.some((_, index) => `${at(index)}${at(index + 1)}${at(index + 2)}` === `${name}=${name}`);
		if (!HOOK_NAME.test(name) || !(owner === undefined ? isListed() : owner === returned)) return [];

		const names = namesFrom(code, openingOf(code, body) + 1);
		const isMethod = at(body.start + 2) === ":" || names[0] === "self";
		const parameters = names.filter((parameter) => parameter !== "self");
		return [{ name, line: tokens[body.start].line, body, isMethod, parameters }];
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
