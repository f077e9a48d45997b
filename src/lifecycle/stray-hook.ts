import { nearest } from "../problems/suggest";
import { HOOK_NAMES, isAdonisStep, type Hooks } from "./hooks";

export interface Stray {
	readonly found: string;
	/** The hook that it looks like. */
	readonly meant?: string;
}

const KNOWN_KEYS = new Set([...HOOK_NAMES, "requires", "replaces"]);
// Beside real hooks, `Unit` or `Register` is more likely one of the package's own functions than a slip.
const DISTINCTIVE = ["AfterInit", "Shutdown", "Audience"];

// Adonis passes over such a step, and one of its own packages has one.
function findStrayStep(steps: ReadonlyArray<defined>): Stray | undefined {
	for (const position of $range(1, steps.size())) {
		if (!isAdonisStep(steps[position - 1])) {
			return { found: `a step ${position} that lacks a RunOrder or a Function` };
		}
	}
	return undefined;
}

/** Something in an Initializer that looks like a hook but is none. A mistaken Audience comes first. */
export function findStrayHook(returned: unknown, { steps, shutdown, audience, isAdonis }: Hooks): Stray | undefined {
	if (!typeIs(returned, "table")) return undefined;
	const hasHooks = isAdonis || steps.size() > 0 || shutdown !== undefined || audience !== undefined;
	const strays = new Array<Stray>();
	for (const [key, value] of pairs(returned as Map<unknown, unknown>)) {
		if (!typeIs(key, "string") || (KNOWN_KEYS.has(key) && !isAdonis)) continue;
		const candidates = !hasHooks ? HOOK_NAMES : key.lower() === "init" ? ["Init"] : DISTINCTIVE;
		const meant = typeIs(value, "function") ? nearest(key, candidates) : undefined;
		const isSlip = meant !== undefined && (isAdonis || rawget(returned, meant) === undefined);
		if (isSlip || !hasHooks) strays.push({ found: `"${key}"`, meant });
	}
	if (strays.size() === 0) return isAdonis ? findStrayStep(returned as Array<defined>) : undefined;

	strays.sort((left, right) => left.found < right.found);
	return (
		strays.find(({ meant }) => meant === "Audience") ?? strays.find(({ meant }) => meant !== undefined) ?? strays[0]
	);
}
