import type { Outline } from "./outline.js";
import { stringValue } from "./tokens.js";

/** An instance that code names. */
export interface InstancePath {
	/** From `game` down. */
	readonly names: readonly string[];
	/** Whether the code spells it out from `game`, so that it does not follow the script to a client. */
	readonly isAbsolute: boolean;
	/** Whether the code allows for its not being in the place yet, as `WaitForChild` does. */
	readonly mayComeLater?: boolean;
}

export interface Reading {
	readonly path: InstancePath;
	/** The index of the token after the expression. */
	readonly next: number;
}

export type LookUp = (variable: string) => InstancePath | undefined;

export const GAME: InstancePath = { names: [], isAbsolute: true };

export function childOf(path: InstancePath, ...names: string[]): InstancePath {
	return { ...path, names: [...path.names, ...names] };
}

function parentOf(path: InstancePath): InstancePath {
	return { ...path, names: path.names.slice(0, -1) };
}

function callMethod(path: InstancePath, method: string, name: string): InstancePath | undefined {
	if (method === "WaitForChild") return { ...childOf(path, name), mayComeLater: true };
	if (/^(FindFirstChild|GetService)$/.test(method)) return childOf(path, name);
	const depth = method === "FindFirstAncestor" ? path.names.slice(0, -1).lastIndexOf(name) : -1;
	return depth < 0 ? undefined : { ...path, names: path.names.slice(0, depth + 1) };
}

/** One `.Name`, `["Name"]`, `:Method("Name")` or `:: Type`. */
function readSuffix({ tokens, at }: Outline, { path, next }: Reading): Reading | undefined {
	if (at(next) === "::") return { path, next: next + 2 };
	if (at(next) === ".") {
		return { path: at(next + 1) === "Parent" ? parentOf(path) : childOf(path, at(next + 1)), next: next + 2 };
	}

	const isIndex = at(next) === "[";
	const name = stringValue(tokens[next + (isIndex ? 1 : 3)]);
	if (name === undefined) return undefined;
	if (isIndex) return at(next + 2) === "]" ? { path: childOf(path, name), next: next + 3 } : undefined;
	const close = next + (at(next + 4) === "," ? 6 : 4);
	const found = at(close) === ")" ? callMethod(path, at(next + 1), name) : undefined;
	return found && { path: found, next: close + 1 };
}

/** Reads an expression such as `script.Parent:WaitForChild("Api")`, if all of it is known without running it. */
export function readInstancePath(code: Outline, start: number, lookUp: LookUp): Reading | undefined {
	const { at } = code;
	let reading: Reading | undefined;
	if (at(start) === "(") {
		const inner = readInstancePath(code, start + 1, lookUp);
		reading = inner && at(inner.next) === ")" ? { ...inner, next: inner.next + 1 } : undefined;
	} else {
		const path = lookUp(at(start));
		reading = path && { path, next: start + 1 };
	}
	while (reading && /^(\.|\[|::?)$/.test(at(reading.next))) reading = readSuffix(code, reading);
	return reading && /^(and|or|\()$/.test(at(reading.next)) ? undefined : reading;
}

/** What `require("../Shared/Api")` names in `script`. */
export function resolveRequireString(text: string, script: InstancePath): InstancePath | undefined {
	const [first, ...steps] = text.split("/");
	const starts = new Map([
		["@self", script],
		["@game", GAME],
		[".", parentOf(script)],
		["..", parentOf(parentOf(script))],
	]);
	const start = starts.get(first);
	return start && steps.reduce((path, step) => (step === ".." ? parentOf(path) : childOf(path, step)), start);
}
