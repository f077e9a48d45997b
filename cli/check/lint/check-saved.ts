// Mistakes with saved data that the planner cannot see, since it requires no module but Metadata and Settings.
import type { SavedPlan } from "../../../headless-jobs/protocol.js";
import type { SourceNode } from "../../project/source-tree.js";
import type { Finding } from "./findings.js";
import { isHookName } from "./hook-names.js";
import { findLadingMembers } from "./luau/lading-members.js";
import { enclosing, itemsIn, openingOf, skipBrackets, type Outline } from "./luau/outline.js";
import { stringValue } from "./luau/tokens.js";
import { findBooted, type Module } from "./modules.js";
import { readScript } from "./read-hooks.js";

/** A module, and the index of the name in one of its calls. */
export interface Call {
	readonly module: Module;
	readonly index: number;
}

function findCalls(modules: readonly Module[], isCall: (code: Outline, index: number) => boolean): Call[] {
	return modules.flatMap((module) =>
		[...module.code.tokens.keys()]
			.filter((index) => isCall(module.code, index))
			.map((index) => ({ module, index })),
	);
}

export function placeOf({ module: { node, owner, code }, index }: Call): Omit<Finding, "id" | "detail" | "isError"> {
	const name = code.at(index);
	const earlier = code.tokens.filter(
		({ text }, other) => other < index && text === name && code.at(other + 1) === "(",
	);
	const landmarks = [new RegExp(`\\b${name}\\s*[(<]`)];
	return { node, owner, line: code.tokens[index].line, landmarks, occurrence: earlier.length };
}

/**
 * Each call of `Lading.Saved`, and each place that hands that function to `pcall`. A call with `script` first counts
 * wherever its `Saved` comes from, since a module of the game's own may pass Lading on.
 */
export function findDeclarations(modules: readonly Module[]): Call[] {
	const mentioning = modules.filter(({ code }) => code.tokens.some(({ text }) => text === "Saved"));
	return mentioning.flatMap((module) => {
		const uses = findLadingMembers(module.code).filter(({ name }) => name === "Saved");
		return findCalls([module], ({ at }, index) =>
			uses.some((use) => use.index === index)
				? at(index + 1) === "(" || [index - 2, index - 4].some((caller) => /^x?pcall$/.test(at(caller)))
				: at(index) === "Saved" && at(index - 1) !== ":" && at(index + 1) === "(" && at(index + 2) === "script",
		);
	});
}

function namesProduct({ at }: Outline, index: number): boolean {
	const isMethodCall = at(index - 1) === ":" && at(index - 3) !== "function" && at(index + 1) === "(";
	return isMethodCall && /^(OnProduct|ProductId)$/.test(at(index));
}

/** The product's name, if the call has it as plain text. */
function productOf({ module: { code }, index }: Call): string | undefined {
	return /^[,)]$/.test(code.at(index + 3)) ? stringValue(code.tokens[index + 2]) : undefined;
}

/** Whether a hook is sure to make the call, on the context that Lading gives it. */
function isMadeByHook({ module: { code, hooks, owner }, index }: Call): boolean {
	const { at, blocks } = code;
	const hook = hooks.find(({ name, body }) => body === blocks[index] && isHookName(name));
	if (!hook?.parameters.includes(at(index - 2)) || owner.Status !== "planned") return false;
	const leavesHook = (earlier: number) =>
		at(earlier) === "return" && enclosing(blocks[earlier]).find(({ kind }) => kind === "function") === hook.body;
	const mayBeSkipped = /^(and|or|then|else)$/.test(at(index - 3));
	return !mayBeSkipped && !blocks.slice(0, index).some((_, earlier) => leavesHook(earlier));
}

function findUnlistedProducts(calls: readonly Call[], products: readonly string[]): Finding[] {
	return calls.flatMap((call): Finding[] => {
		const name = productOf(call);
		if (name === undefined || products.includes(name)) return [];
		return [{ id: "unlisted-product", detail: name, isError: isMadeByHook(call), ...placeOf(call) }];
	});
}

/** `settings` is the module to point at. */
function findIdleProducts(calls: readonly Call[], products: readonly string[], settings: SourceNode): Finding[] {
	const handled = calls.filter(({ module, index }) => module.code.at(index) === "OnProduct").map(productOf);
	// A name that is not plain text could be that of any product.
	if (handled.includes(undefined)) return [];
	const tokens = readScript(settings)?.code.tokens ?? [];
	return products
		.filter((name) => !handled.includes(name))
		.map((name) => {
			const line = tokens.find((token) => (stringValue(token) ?? token.text) === name)?.line;
			return {
				id: "idle-product",
				detail: name,
				isError: false,
				node: settings,
				line,
				landmarks: [/\bProducts\b/],
			};
		});
}

/** One finding, at the first use of saved data that these faults of Settings are sure to fail, or else may. */
function reportUnusable(
	modules: readonly Module[],
	declarations: readonly Call[],
	calls: readonly Call[],
	faults: readonly string[],
): Finding[] {
	const booted = findBooted(modules, ({ hasHooks, owner }) => hasHooks && owner.Status === "planned");
	const handlers = calls.filter(({ module, index }) => module.code.at(index) === "OnProduct");
	const sure = declarations.find(({ module }) => booted.has(module)) ?? handlers.find(isMadeByHook);
	const call = sure ?? declarations.at(0) ?? handlers.at(0);
	return call
		? [{ id: "unusable-saved", detail: faults.join(" "), isError: sure !== undefined, ...placeOf(call) }]
		: [];
}

/** `modules` are those of every place's packages, since the one module `settings` serves them all. */
export function findSavedSettingsFaults(
	modules: readonly Module[],
	{ faults, products }: SavedPlan,
	settings: SourceNode,
): Finding[] {
	const declarations = findDeclarations(modules);
	// In a game that shows no other sign of saved data, a method named OnProduct may well be the game's own.
	const hasSavedData = declarations.length > 0 || products.length > 0;
	const calls = findCalls(modules, namesProduct).filter(
		({ module, index }) => hasSavedData || /^_?(context|ctx)$/i.test(module.code.at(index - 2)),
	);
	const unusable = faults.length > 0 ? reportUnusable(modules, declarations, calls, faults) : [];
	if (unusable.length > 0) return unusable;
	return [...findUnlistedProducts(calls, products), ...findIdleProducts(calls, products, settings)];
}

/** The field that a function only assigns and returns, which is what roblox-ts makes of `(data) => (data.Music = isOn)`. */
function findReturnedAssignment(code: Outline, keyword: number): string | undefined {
	const { at, blocks, tokens } = code;
	const start = skipBrackets(code, openingOf(code, blocks[keyword]));
	const end = blocks.lastIndexOf(blocks[keyword]) + 1;
	const body = tokens.slice(start, end).map(({ text }) => text);
	const [equals, returning] = [body.indexOf("="), body.lastIndexOf("return")];
	const field = body.slice(0, equals).join("");
	if (equals < 2 || returning < equals || body.slice(returning + 1).join("") !== field) return undefined;
	const mayBeFalse = tokens[start + equals + 1].kind === "name" && at(start + equals + 1) !== "true";
	const isArithmetic = body.slice(equals + 1, returning).some((text) => /^([-+*/%]|\.\.|math)$/.test(text));
	return mayBeFalse && !isArithmetic ? field : undefined;
}

/** A Saved's `Update` whose function returns the value that it stores, so that storing `false` cancels the change. */
export function findCancellingUpdates(modules: readonly Module[]): Finding[] {
	if (findDeclarations(modules).length === 0) return [];
	const isUpdate = ({ at }: Outline, index: number) => `${at(index - 1)}${at(index)}${at(index + 1)}` === ":Update(";
	return findCalls(modules, isUpdate).flatMap((call): Finding[] => {
		const { code } = call.module;
		const change = itemsIn(code, call.index + 1).at(1);
		const field = change && code.at(change) === "function" ? findReturnedAssignment(code, change) : undefined;
		return field === undefined
			? []
			: [{ id: "cancelling-update", detail: field, isError: false, ...placeOf(call) }];
	});
}
