import { distance } from "fastest-levenshtein";

// The loader warns of the same names as it boots, in src/lifecycle/stray-hook.ts.
const HOOKS = ["Init", "AfterInit", "Shutdown", "Audience", "register", "activate"];
/** Other frameworks' hooks, in lower case, each with what takes its place in Lading. */
const FOREIGN_HOOKS = new Map([
	["knitinit", "Init"],
	["oninit", "Init"],
	["knitstart", "AfterInit"],
	["onstart", "AfterInit"],
	["ontick", "Context:EachFrame"],
	["onrender", "Context:EachFrame"],
	["onphysics", "Context:EachFrame"],
]);
const PLAIN_NAMES = new Map([
	["init", "Init"],
	["start", "AfterInit"],
]);
/** `Unit` or `Register` is more likely one of the package's own functions than a slip. */
const DISTINCTIVE = ["AfterInit", "Shutdown", "Audience"];

export function isHookName(name: string): boolean {
	return HOOKS.includes(name);
}

/** `Ambience`, `GetAudience` and `Countdown` are fair names for methods. */
function isSlipFor(name: string, hook: string): boolean {
	return distance(name, hook) <= (name.slice(0, 2) === hook.slice(0, 2) ? 2 : 1);
}

/** What a function of this name was most likely meant to be, in an Initializer that has these hooks. */
export function findMeantHook(name: string, present: readonly string[] = []): string | undefined {
	if (isHookName(name)) return undefined;
	const lower = name.toLowerCase();
	const slip = PLAIN_NAMES.get(lower) ?? DISTINCTIVE.find((hook) => isSlipFor(lower, hook.toLowerCase()));
	// If the hook itself is present, a near miss is the package's own function. Another framework's hook never is.
	return FOREIGN_HOOKS.get(lower) ?? (slip !== undefined && present.includes(slip) ? undefined : slip);
}
