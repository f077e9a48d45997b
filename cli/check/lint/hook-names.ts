import { distance } from "fastest-levenshtein";

const HOOKS = ["Init", "AfterInit", "Shutdown", "Audience", "register", "activate"];
/** What other frameworks call them, in lower case. */
const FOREIGN: Record<string, RegExp> = {
	Init: /^(knit|on)?init(iali[sz]e)?$/,
	AfterInit: /^((knit|on)?start|postinit)$/,
};

export function isHookName(name: string): boolean {
	return HOOKS.includes(name);
}

/** The hook that a function of this name was most likely meant to be. */
export function findMeantHook(name: string): string | undefined {
	if (isHookName(name)) return undefined;
	const lower = name.toLowerCase();
	// `Unit` or `Register` is more likely one of the package's own functions than a slip.
	const misspelt = ["AfterInit", "Shutdown", "Audience"].find((hook) => distance(lower, hook.toLowerCase()) <= 2);
	return misspelt ?? Object.keys(FOREIGN).find((hook) => FOREIGN[hook].test(lower));
}
