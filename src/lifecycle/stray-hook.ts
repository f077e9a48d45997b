// Finds what an Initializer's author meant as a hook, but Lading would never call: a misspelt name, or the name that
// another framework uses. The fewer real hooks an Initializer has, the more readily a name counts as a slip.
import { fieldOf } from "../calls/field-of";
import { nearest } from "../problems/suggest";
import { HOOK_NAMES, isAdonisStep, type Hooks } from "./hooks";

export interface Stray {
	readonly found: string;
	/** The hook that was probably meant. */
	readonly meant?: string;
}

/** Other frameworks' hooks, in lower case, each with its counterpart in Lading. */
const FOREIGN_HOOKS: Readonly<Record<string, string | undefined>> = {
	knitinit: "Init",
	oninit: "Init",
	knitstart: "AfterInit",
	onstart: "AfterInit",
	start: "AfterInit",
	ontick: "Context:EachFrame",
	onrender: "Context:EachFrame",
	onphysics: "Context:EachFrame",
};

const KNOWN_KEYS = new Set([...HOOK_NAMES, "requires", "replaces"]);
// Beside real hooks, `Unit` or `Register` is more likely one of the package's own functions than a slip.
const DISTINCTIVE = ["AfterInit", "Shutdown", "Audience"];
const DISTINCTIVE_STARTS = new Set(DISTINCTIVE.map((name) => name.lower().sub(1, 2)));
const DISTINCTIVE_ENDS = new Set(DISTINCTIVE.map((name) => name.lower().sub(-4)));
// An `__index` function has no keys to list, so these names are tried one by one.
const LIKELY_SLIPS = [
	"audience",
	"AUDIENCE",
	"init",
	"afterInit",
	"shutdown",
	"KnitInit",
	"KnitStart",
	"onInit",
	"onStart",
];
const MAX_ANCESTORS = 100;

/** A table's fields, inherited fields included. */
function allFields(holder: object): ReadonlyMap<unknown, unknown> {
	if (getmetatable(holder) === undefined) return holder as Map<unknown, unknown>;
	const fields = new Map<unknown, unknown>();
	let at: unknown = holder;
	for (const _ of $range(0, MAX_ANCESTORS)) {
		if (!typeIs(at, "table")) break;
		for (const [key, value] of pairs(at as Map<unknown, unknown>)) if (!fields.has(key)) fields.set(key, value);
		const metatable: unknown = getmetatable(at);
		at = typeIs(metatable, "table") ? rawget(metatable, "__index") : metatable;
	}
	// An `__index` that answers every key cannot show which hooks its author wrote.
	if (at !== undefined && fieldOf(holder, "NoHookHasThisName") === undefined) {
		for (const key of LIKELY_SLIPS) fields.set(key, fieldOf(holder, key));
	}
	return fields;
}

// Only a warning, since Adonis passes over such a step, and one of Adonis's own packages has one.
function findStrayStep(steps: ReadonlyArray<defined>): Stray | undefined {
	for (const position of $range(1, steps.size())) {
		if (!isAdonisStep(steps[position - 1])) {
			return { found: `a step ${position} that lacks a RunOrder or a Function` };
		}
	}
	return undefined;
}

/** Beside real hooks, a slip has to be close: `Ambience`, `GetAudience` and `Countdown` are fair names for methods. */
function findSlip(key: string): string | undefined {
	const lower = key.lower();
	if (lower === "init") return "Init";
	// A short cut for speed: every slip that is accepted below keeps the hook's first two letters or its last four.
	if (!DISTINCTIVE_STARTS.has(lower.sub(1, 2)) && !DISTINCTIVE_ENDS.has(lower.sub(-4))) return undefined;
	const meant = nearest(key, DISTINCTIVE, 2);
	if (meant === undefined || meant.sub(1, 2).lower() === lower.sub(1, 2)) return meant;
	return nearest(key, DISTINCTIVE, 1);
}

/** The hook that a function with this name was probably meant to be. */
function findMeant(key: string, holder: object, { isAdonis }: Hooks, expectsHook: boolean): string | undefined {
	const lower = key.lower();
	const foreign = FOREIGN_HOOKS[lower];
	const meant = foreign ?? (expectsHook ? nearest(key, HOOK_NAMES) : findSlip(key));
	if (meant === undefined || isAdonis) return meant;
	// If the real hook is there too, only another framework's prefix, such as `Knit`, still marks a slip.
	const isSurelyHook = foreign !== undefined && lower !== "start";
	return isSurelyHook || fieldOf(holder, meant) === undefined ? meant : undefined;
}

/** Something in an Initializer that looks like a hook but is none. A mistaken Audience comes first. */
export function findStrayHook(returned: unknown, hooks: Hooks): Stray | undefined {
	if (!typeIs(returned, "table")) return undefined;
	const { steps, shutdown, audience, isAdonis, service } = hooks;
	// A service may be nothing but methods for other packages to call.
	const expectsHook = !isAdonis && !service && steps.size() === 0 && !shutdown && !audience;
	let strays: Array<Stray> | undefined;
	for (const [key, value] of pairs(allFields(returned))) {
		if (!typeIs(key, "string") || (KNOWN_KEYS.has(key) && !isAdonis) || key.sub(1, 2) === "__") continue;
		const meant = typeIs(value, "function") ? findMeant(key, returned, hooks, expectsHook) : undefined;
		if (meant !== undefined || expectsHook) (strays ??= []).push({ found: `"${key}"`, meant });
	}
	if (!strays) return isAdonis ? findStrayStep(returned as Array<defined>) : undefined;

	strays.sort((left, right) => left.found < right.found);
	return (
		strays.find(({ meant }) => meant === "Audience") ?? strays.find(({ meant }) => meant !== undefined) ?? strays[0]
	);
}
