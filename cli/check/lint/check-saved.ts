// Mistakes with saved data that the planner cannot see, since it requires no module but Metadata and Settings.
import type { SavedPlan } from "../../../headless-jobs/protocol.js";
import type { Finding } from "./findings.js";
import { itemsIn, openingOf, skipBrackets, type Outline } from "./luau/outline.js";
import { stringValue } from "./luau/tokens.js";
import { findBooted, type Module } from "./modules.js";

/** A module, and the index of the name in one of its calls. */
interface Call {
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

function placeOf({ module: { node, owner, code }, index }: Call): Omit<Finding, "id" | "detail" | "isError"> {
	const name = code.at(index);
	const earlier = code.tokens.filter(
		({ text }, other) => other < index && text === name && code.at(other + 1) === "(",
	);
	const landmarks = [new RegExp(`\\b${name}\\s*[(<]`)];
	return { node, owner, line: code.tokens[index].line, landmarks, occurrence: earlier.length };
}

/** `Lading.Saved(script, ...)`, under whatever name the script has for Lading. */
function declaresPart({ at }: Outline, index: number): boolean {
	return at(index) === "Saved" && at(index - 1) !== ":" && at(index + 1) === "(" && at(index + 2) === "script";
}

function namesProduct({ at }: Outline, index: number): boolean {
	const isMethodCall = at(index - 1) === ":" && at(index - 3) !== "function" && at(index + 1) === "(";
	return isMethodCall && /^(OnProduct|ProductId)$/.test(at(index));
}

/** The product's name, if the call has it as plain text. */
function productOf({ module: { code }, index }: Call): string | undefined {
	return /^[,)]$/.test(code.at(index + 3)) ? stringValue(code.tokens[index + 2]) : undefined;
}

function findProductFaults(modules: readonly Module[], products: readonly string[], declaration: Call): Finding[] {
	const calls = findCalls(modules, namesProduct);
	const unknown = calls.flatMap((call): Finding[] => {
		const name = productOf(call);
		if (name === undefined || products.includes(name)) return [];
		// Only a warning, since the call may be in a branch, or be a method of the game's own.
		return [{ id: "unlisted-product", detail: name, isError: false, ...placeOf(call) }];
	});
	const handled = calls.filter(({ module, index }) => module.code.at(index) === "OnProduct").map(productOf);
	const unhandled = handled.includes(undefined) ? [] : products.filter((name) => !handled.includes(name));
	const place = { ...placeOf(declaration), owner: undefined };
	return [
		...unknown,
		...unhandled.map((detail): Finding => ({ id: "idle-product", detail, isError: false, ...place })),
	];
}

/** `modules` are those of every place's packages, since one Settings serves them all. */
export function findSavedSettingsFaults(modules: readonly Module[], { faults, products }: SavedPlan): Finding[] {
	const declarations = findCalls(modules, declaresPart);
	if (declarations.length === 0) return [];
	if (faults.length === 0) return findProductFaults(modules, products, declarations[0]);

	const booted = findBooted(modules, ({ hasHooks, owner }) => hasHooks && owner.Status === "planned");
	const sure = declarations.find(({ module }) => booted.has(module));
	const detail = faults.join(" ");
	return [{ id: "unusable-saved", detail, isError: sure !== undefined, ...placeOf(sure ?? declarations[0]) }];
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
	if (findCalls(modules, declaresPart).length === 0) return [];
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
