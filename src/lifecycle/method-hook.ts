import { fieldOf } from "../calls/field-of";
import type { Problem } from "../problems/problem";
import type { Hooks } from "./hooks";

/** A plain hook is passed `Root`, `Packages` and `Context`. A hook with a fourth parameter must expect a `self`. */
const HOOK_ARGUMENTS = 3;

function isClassInstance(holder: object): boolean {
	const metatable: unknown = getmetatable(holder);
	if (!typeIs(metatable, "table")) return false;
	return rawget(metatable, "__index") === metatable || typeIs(fieldOf(holder, "new"), "function");
}

/** The name of a hook that seems to be a method, in an Initializer whose hooks get no `self`. */
export function findMethodHook(
	returned: unknown,
	{ steps, shutdown, audience, service, isAdonis }: Hooks,
): string | undefined {
	if (service || isAdonis) return undefined;
	const holder = returned as object;
	const isInstance = isClassInstance(holder);
	for (const { kind, hook } of steps) if (takesSelf(hook, HOOK_ARGUMENTS, isInstance)) return kind.name;
	if (shutdown && takesSelf(shutdown.hook, HOOK_ARGUMENTS, isInstance)) return "Shutdown";
	return audience && takesSelf(audience, 1, isInstance) ? "Audience" : undefined;
}

function takesSelf(hook: Callback, passed: number, isInClass: boolean): boolean {
	const [parameters] = debug.info(hook, "a");
	// By its parameters alone, a short method cannot be told from a function. In a class, a method is far likelier.
	return parameters > (isInClass ? 0 : passed);
}

// Members of Root and Context. A hook with a stray colon gets the Packages folder in their place, so its error names
// one.
const MISPLACED = new Set(
	"Add Config EachCharacter EachFrame EachPlayer EachTagged Import OnPlayer Register Remote Resolve Root Print Warn".split(
		" ",
	),
);

/** Points to `Service` where a hook's error shows that its arguments were one place off. */
export function adviseOnMethod(problem: Problem, hooks: Hooks | undefined): Problem {
	if (hooks?.service || (problem.id !== "step-error" && problem.id !== "hook-error")) return problem;
	const [member] = tostring(problem.values.error).match("(%a+) is not a valid member of Folder");
	if (MISPLACED.has(member as string)) problem.fix = "fixForMethod";
	return problem;
}
