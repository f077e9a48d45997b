import { readFileSync } from "node:fs";
import type { SourceNode, SourceTree } from "../../project/source-tree.js";
import { findMeantHook, isHookName } from "./hook-names.js";
import { findFunctions, usesService, type TableFunction } from "./luau/hooks.js";
import { outline, type Outline } from "./luau/outline.js";
import { findRequires } from "./luau/requires.js";
import { ReturnedTables, type Sought, type Table } from "./luau/returned-tables.js";

export interface Script {
	readonly node: SourceNode;
	readonly code: Outline;
}

/** A hook, or a function that was most likely meant to be one, with the script that declares it. */
export type Hook = TableFunction & Script;

/** A table that a value is, or inherits from. */
export interface Reached extends Script {
	readonly table: Table;
	/** Whether the way to the table led through a call such as `new`, or a metatable in another script. */
	readonly isInstance: boolean;
	/** False for a variable that only holds what another script made. */
	readonly isDeclared: boolean;
}

export interface Hooks {
	/** The tables in which hooks are looked up, nearest first. */
	readonly reached: readonly Reached[];
	readonly hooks: readonly Hook[];
	/** Whether `Lading.Service` has the hooks called as methods. */
	readonly isService: boolean;
	/** Whether a helper or a base class might call `Lading.Service` on the table. */
	readonly mayBeService?: boolean;
}

export function readScript(node: SourceNode): Script | undefined {
	if (node.script === undefined || node.className !== "ModuleScript") return undefined;
	return { node, code: outline(readFileSync(node.script, "utf8")) };
}

/**
 * The hooks of what an Initializer returns, or of the values that begin at `starts`, with any that are inherited or come
 * from another module.
 */
export function readHooks(initializer: Script, tree: SourceTree, starts?: readonly number[]): Hooks {
	const hooks: Hook[] = [];
	const reached: Reached[] = [];
	let [isService, mayBeService, isInstance] = [false, false, false];
	const visited = new Set<SourceNode>();
	const visit = (script: Script, sought: Sought): void => {
		const { node, code } = script;
		visited.add(node);
		isService ||= !sought.isBase && usesService(code);
		const requires = findRequires(code, { script: { names: node.path, isAbsolute: false } });
		const returned = new ReturnedTables(
			code,
			new Map(requires.map(({ index, next }) => [index, next])),
			sought,
			script === initializer ? starts : undefined,
		);
		const { tables, imports, meetsOtherCode } = returned;
		isInstance ||= returned.isInstance || sought.isBase;
		const isDeclared = imports.every(({ isBase }) => isBase);
		for (const table of tables) reached.push({ node, code, table, isInstance, isDeclared });
		mayBeService ||= meetsOtherCode || usesService(code);
		const hidden = new Set(hooks.map(({ name }) => name));
		const isWanted = (name: string) => !hidden.has(name) && (isHookName(name) || findMeantHook(name) !== undefined);
		hooks.push(...findFunctions(code, [...tables], isWanted).map((found) => ({ ...found, ...script })));

		for (const imported of imports) {
			const { target } = requires.find(({ index }) => index === imported.index)!;
			const source = tree.find(target.names.join("."));
			const next = source && !visited.has(source) ? readScript(source) : undefined;
			if (next) visit(next, imported);
			else mayBeService = true;
		}
	};
	visit(initializer, { isBase: false });
	return { reached, hooks, isService, mayBeService };
}
