import type { TableFunction } from "./hooks.js";
import {
	childOf,
	GAME,
	readInstancePath,
	resolveRequireString,
	type InstancePath,
	type LookUp,
} from "./instance-path.js";
import { enclosing, namesFrom, openingOf, skipBrackets, type Block, type Outline } from "./outline.js";
import { stringValue } from "./tokens.js";

export interface Require {
	readonly target: InstancePath;
	readonly line: number;
	/** The index of the require's first token. `next` is that of the token after the require. */
	readonly index: number;
	readonly next: number;
	/** `always`: whenever the module starts. `by-side`: perhaps, in code that has asked which side it is on. */
	readonly when: "always" | "perhaps" | "by-side";
}

export interface Surroundings {
	readonly script: InstancePath;
	/** The folder that hooks are given as `Packages`. A Service's hooks are not given it. */
	readonly packages?: InstancePath;
	readonly hooks?: readonly TableFunction[];
}

const ASKS_SIDE = /^(is_?(server|client)|LocalPlayer)$/i;

/** The instances that a script's variables hold, as far as reading it from the top shows. */
class Variables {
	private readonly scopes = new Map<Block, Map<string, InstancePath | undefined>>();

	declare(block: Block, name: string, path?: InstancePath): void {
		this.scopes.set(block, (this.scopes.get(block) ?? new Map<string, undefined>()).set(name, path));
	}

	lookUp(block: Block, name: string): InstancePath | undefined {
		return this.scopeOf(block, name)?.get(name);
	}

	forget(block: Block, name: string): void {
		this.scopeOf(block, name)?.set(name, undefined);
	}

	private scopeOf(block: Block, name: string): Map<string, InstancePath | undefined> | undefined {
		return enclosing(block)
			.map((other) => this.scopes.get(other))
			.find((scope) => scope?.has(name));
	}
}

/** What `require(...)`, or roblox-ts's `TS.import(script, ...)`, at this token loads. */
function readTarget(code: Outline, index: number, script: InstancePath, lookUp: LookUp): InstancePath | undefined {
	const { tokens, at } = code;
	if (at(index) === "require" && !/^[.:]$/.test(at(index - 1))) {
		const text =
			stringValue(tokens[index + 1]) ?? (at(index + 3) === ")" ? stringValue(tokens[index + 2]) : undefined);
		if (text !== undefined) return resolveRequireString(text, script);
		return at(index + 1) === "(" ? readInstancePath(code, index + 2, lookUp)?.path : undefined;
	}
	const start = at(index) === "TS" && at(index + 2) === "import" && readInstancePath(code, index + 6, lookUp);
	if (!start) return undefined;
	// Lading sends such an import to the client's copy, so it is as good as a relative one.
	let path: InstancePath = { ...start.path, isAbsolute: false, mayComeLater: true };
	for (let next = start.next; at(next) === ","; next += 2) path = childOf(path, stringValue(tokens[next + 1]) ?? "");
	return path;
}

/** Whether `and`, `or` or an `if` expression may stand between the start of a statement and this token. */
function followsCondition({ tokens, at }: Outline, index: number): boolean {
	for (let other = index - 1; other === index - 1 || tokens[other]?.line === tokens[index].line; other--) {
		if (/^(and|or|then|else)$/.test(at(other))) return true;
	}
	return false;
}

/** Each require whose target is known without running the script. */
export function findRequires(code: Outline, { script, packages, hooks = [] }: Surroundings): Require[] {
	const { tokens, blocks, at } = code;
	const requires: Require[] = [];
	const variables = new Variables();
	const globals = enclosing(blocks[0] ?? { kind: "module", start: -1 }).at(-1)!;
	variables.declare(globals, "script", script);
	variables.declare(globals, "game", GAME);
	const mayHaveReturned = new Set<Block>();
	const isSureToRun = (block: Block) =>
		!mayHaveReturned.has(block) && (block === globals || hooks.some(({ body }) => body === block));
	let hasAskedSide = false;

	tokens.forEach(({ text, line }, index) => {
		const block = blocks[index];
		const lookUp: LookUp = (name) => variables.lookUp(block, name);
		hasAskedSide ||= ASKS_SIDE.test(text);
		if (text === "local" || text === "for") {
			const equals = index + (at(index + 2) === ":" ? 4 : 2);
			const value = at(equals) === "=" ? readInstancePath(code, equals + 1, lookUp) : undefined;
			for (const name of namesFrom(code, index + 1)) variables.declare(block, name);
			if (value) variables.declare(block, at(index + 1), value.path);
		} else if (text === "function") {
			const names = namesFrom(code, openingOf(code, block) + 1);
			for (const name of names) variables.declare(block, name);
			const hook = hooks.find(({ body }) => body === block);
			if (hook && !hook.isMethod && /Init|Shutdown/.test(hook.name) && names.length > 1) {
				variables.declare(block, names[1], packages);
			}
		} else if (text === "return" && block.kind === "branch") {
			mayHaveReturned.add(enclosing(block).find(({ kind }) => kind !== "branch")!);
		} else if (at(index + 1) === "=" && !/^(local|[.:{,])$/.test(at(index - 1))) {
			variables.forget(block, text);
		}

		// `typeof(require(...))` only borrows a type.
		const target = at(index - 2) === "typeof" ? undefined : readTarget(code, index, script, lookUp);
		if (!target) return;
		const isCertain = enclosing(block).every(isSureToRun) && !followsCondition(code, index);
		const next = skipBrackets(code, index + (text === "TS" ? 3 : 1));
		requires.push({ target, line, index, next, when: isCertain ? "always" : hasAskedSide ? "by-side" : "perhaps" });
	});
	return requires;
}
