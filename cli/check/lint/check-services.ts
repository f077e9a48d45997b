// Lading calls the hooks of what an Initializer returns, and of nothing else. A boot cannot see the rest: a module with a
// second service is often never required, and a class looks like any other table.
import type { SourceTree } from "../../project/source-tree.js";
import type { Finding } from "./findings.js";
import { isHookName } from "./hook-names.js";
import { findFunctions, findServiceCalls } from "./luau/hooks.js";
import { enclosing, isInFunction, type Outline } from "./luau/outline.js";
import type { Module } from "./modules.js";
import { readHooks, type Hooks, type Reached } from "./read-hooks.js";

type Fault = Pick<Finding, "id" | "detail" | "isError">;

/** Whether a module's text can matter here, so that `run` need not read the others. */
export const CONCERNS_SERVICES = /\bService\b|[.:](Init|AfterInit|Shutdown|Audience)\b/;

const keyOf = ({ node, table }: Reached) => `${node.script} ${table}`;

/** Where each value begins that a script may return. */
function findReturns({ tokens, blocks, at }: Outline): number[] {
	return [...tokens.keys()].flatMap((index) =>
		at(index) === "return" && !isInFunction(blocks[index]) ? index + 1 : [],
	);
}

/** Whether some code takes this hook from a table, as an Initializer does that passes its own call on. */
function usesHook({ code: { tokens, at } }: Module, name: string): boolean {
	const isDeclaration = (index: number) => at(index - 3) === "function" || at(index + 1) === "=";
	return tokens.some(({ text }, index) => text === name && /^[.:]$/.test(at(index - 1)) && !isDeclaration(index));
}

/** Whether this table is a class that nothing in its own script makes an object of, though its `new` has work to do. */
function isUnusedClass({ code, table }: Reached): boolean {
	const { tokens, blocks, at } = code;
	const functionNamed = (name: string) => findFunctions(code, [table], (other) => other === name).at(0);
	const isCallOfNew = (index: number) =>
		at(index) === table && at(index + 2) === "new" && at(index - 1) !== "function";
	if (!functionNamed("new") || tokens.some((_, index) => isCallOfNew(index))) return false;
	// roblox-ts gives every class a `new`. One whose members are all static has an empty constructor.
	const constructor = functionNamed("constructor")?.body;
	return (
		!constructor || tokens.some(({ text }, index) => text === "=" && enclosing(blocks[index]).includes(constructor))
	);
}

/** Each call of `Lading.Service` that does not do what its author meant. */
export function findMisusedServices(modules: readonly Module[], tree: SourceTree): Finding[] {
	// The Initializers of all packages count, since one package may start a service whose code is in another.
	const initializers = modules.filter(({ hasHooks }) => hasHooks);
	const reachedByInitializers = initializers.flatMap(
		(module) => readHooks(module, tree, findReturns(module.code)).reached,
	);
	const started = new Set(reachedByInitializers.map(keyOf));
	// This goes by the service's own table, since a second service may share a base class with the first.
	const isStarted = ({ reached }: Hooks) => {
		const own = reached.find(({ isDeclared }) => isDeclared);
		return own !== undefined && started.has(keyOf(own));
	};
	/** Whether it is plain from the source what an Initializer returns. */
	const isFollowed = (initializer: Module) =>
		initializer.hooks.length > 0 ||
		findServiceCalls(initializer.code).some((call) => isStarted(readHooks(initializer, tree, [call])));

	const judgeStarted = ({ reached }: Hooks): Fault | undefined => {
		const given = reached.find(({ isInstance, isDeclared }) => isInstance || isDeclared);
		if (!given || given.isInstance || !isUnusedClass(given)) return undefined;
		return { id: "class-as-service", detail: String(given.table), isError: false };
	};
	const judgeIdle = ({ hooks }: Hooks, { node, owner, hasHooks }: Module): Fault | undefined => {
		const names = hooks.map(({ name }) => name).filter(isHookName);
		const requirers = modules.filter(({ requires }) =>
			requires.some(({ target }) => tree.find(target.names.join(".")) === node),
		);
		const callers = [...requirers, ...modules.filter((other) => other.owner === owner)];
		if (names.length === 0 || names.some((name) => callers.some((caller) => usesHook(caller, name)))) {
			return undefined;
		}
		const own = initializers.filter((other) => other.owner === owner);
		const isSure = own.length > 0 && own.every(isFollowed);
		// Otherwise this could be the very service that an Initializer returns.
		if (!isSure && (hasHooks || requirers.length > 0)) return undefined;
		return { id: "idle-service", detail: names.join(" and "), isError: isSure };
	};

	return modules.flatMap((module) =>
		findServiceCalls(module.code).flatMap((call, occurrence) => {
			const { node, owner, code } = module;
			const service = readHooks(module, tree, [call]);
			const fault = isStarted(service) ? judgeStarted(service) : judgeIdle(service, module);
			const spot = { line: code.tokens[call].line, landmarks: [/\bService\s*[(<]/], occurrence };
			return fault ? { ...fault, node, owner, ...spot } : [];
		}),
	);
}
