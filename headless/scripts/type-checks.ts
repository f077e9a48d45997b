import { findWord } from "./find-word";

const PLAIN_TYPES = new Set(["nil", "boolean", "number", "string", "table", "function", "thread", "buffer"]);

/** Whether the word at `at` follows a dot or a colon. After `..` that is a mistake, which costs only a slower check. */
function isMemberName(masked: string, at: number): boolean {
	let before = at - 1;
	while (before > 0 && masked.find("^%s", before)[0] !== undefined) before--;
	return before > 0 && masked.find("^[.:]", before)[0] !== undefined;
}

/**
 * Where a `typeof` is compared with the name of a plain Luau type. Luau's own `typeof` gives the same answer there as the
 * engine's, in a fraction of the time. Finds none in a script that might mean something of its own by the word.
 */
export function findPlainTypeChecks(source: string, masked: string): Array<number> {
	const uses = findWord(masked, "typeof").filter((at) => !isMemberName(masked, at));
	const isOnlyCalled = uses.every((at) => masked.find("^typeof%s*%(", at)[0] !== undefined);
	if (uses.isEmpty() || !isOnlyCalled || masked.find("function%s+typeof%f[^%w_]")[0] !== undefined) return [];
	return uses.filter((at) => {
		// A masked string begins with a brace.
		const [, opening] = masked.find("^typeof%s*%b()%s*[=~]=%s*{", at);
		return opening !== undefined && PLAIN_TYPES.has(source.match("^%p(%l+)%p", opening)[0] as string);
	});
}
