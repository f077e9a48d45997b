// The inside of the roblox-ts that this process is about to run, as far as the recorder needs to know it.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** None of this is roblox-ts's public interface, so any other release is left alone. */
const KNOWN_VERSION = "3.0.0";

export interface LuauNode {
	readonly kind: number;
	readonly condition?: LuauNode;
	/** Of an assignment or a declaration. */
	readonly right?: LuauNode | LuauList;
}

export interface ListLink {
	readonly value: LuauNode;
	readonly next?: ListLink;
}

export interface LuauList {
	readonly head?: ListLink;
	readonly tail?: ListLink;
}

export interface LuauAst {
	readonly globals: object;
	readonly strings: object;
	readonly list: { isList(value: unknown): value is LuauList };
	isNode(value: unknown): value is LuauNode;
	isStatement(node: LuauNode): boolean;
	isField(node: LuauNode): boolean;
}

export interface TransformState {
	readonly data: { readonly projectPath: string };
	readonly pathTranslator: { getOutputPath(source: string): string };
	/** The last list takes the statements that must run before the expression that is being compiled. */
	readonly prereqStatementsStack: readonly LuauList[];
}

const command = realpathSync(process.argv[1]);

/** Takes paths from roblox-ts's `out/CLI`, and finds the libraries that roblox-ts itself does. */
export const requireInCompiler = createRequire(command);

export function isKnownCompiler(): boolean {
	const manifest = path.join(command, "..", "..", "..", "package.json");
	if (!existsSync(manifest)) return false;
	return (JSON.parse(readFileSync(manifest, "utf8")) as { version?: string }).version === KNOWN_VERSION;
}

/** Replaces an exported function. Its callers look it up at each call, so all of them get the new one. */
export function intercept<Args extends unknown[], Result>(
	module: string,
	name: string,
	replacement: (original: (...args: Args) => Result, ...args: Args) => Result,
): void {
	const exported = requireInCompiler(module) as Record<string, (...args: Args) => Result>;
	const original = exported[name];
	exported[name] = (...args) => replacement(original, ...args);
}
