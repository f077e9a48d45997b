import { nearest } from "../problems/suggest";
import { HOOK_NAMES, isAdonisStep, type Hooks } from "./hooks";

interface Stray {
	readonly found: string;
	readonly suggestion: string;
}

const KNOWN_KEYS = new Set([...HOOK_NAMES, "requires", "replaces"]);

// Adonis passes over such a step, and one of its own packages has one.
function findStrayStep(steps: ReadonlyArray<defined>): Stray | undefined {
	const index = steps.findIndex((step) => !isAdonisStep(step));
	return index < 0 ? undefined : { found: `a step ${index + 1} that lacks a RunOrder or a Function`, suggestion: "" };
}

/**
 * Something in an Initializer that looks like a hook but is none. Beside real hooks, that is only a key that differs
 * from a missing hook in case. An empty table is how an Adonis package says that it has nothing to do.
 */
export function findStrayHook(returned: unknown, { steps, shutdown, audience, isAdonis }: Hooks): Stray | undefined {
	if (!typeIs(returned, "table")) return undefined;
	if (isAdonis) return findStrayStep(returned as Array<defined>);

	const named = returned as Map<unknown, unknown>;
	const keys = new Array<string>();
	for (const [key] of pairs(named)) if (typeIs(key, "string") && !KNOWN_KEYS.has(key)) keys.push(key);
	const hasHooks = steps.size() > 0 || shutdown !== undefined || audience !== undefined;
	for (const key of keys.sort()) {
		// `Register` and `Activate` are likely names for a package's own functions.
		const isMiscased = (name: string) => name.lower() === key.lower() && name !== name.lower() && !named.has(name);
		const meant = hasHooks ? HOOK_NAMES.find(isMiscased) : nearest(key, HOOK_NAMES);
		if (meant !== undefined) return { found: `"${key}"`, suggestion: ` Did you mean "${meant}"?` };
	}
	return hasHooks || keys.size() === 0 ? undefined : { found: `"${keys[0]}"`, suggestion: "" };
}
