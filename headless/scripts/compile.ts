import { instrument } from "./instrument";

interface Compiled {
	readonly bytecode?: string;
	/** `line: message` */
	readonly syntaxError?: string;
}

// Shared by every side of every game in the process.
const guardedCache = new Map<string, Compiled>();
const plainCache = new Map<string, Compiled>();

function compileText(text: string): Compiled {
	const [ok, result] = pcall(() => lune.luau.compile(text));
	if (ok) return { bytecode: result };
	const [line] = tostring(result).match("%d+: [^\n]*");
	return { syntaxError: (line as string | undefined) ?? `1: ${result}` };
}

export function compile(source: string, withWatchdog: boolean): Compiled {
	const cache = withWatchdog ? guardedCache : plainCache;
	let compiled = cache.get(source);
	if (!compiled) {
		compiled = compileText(withWatchdog ? instrument(source) : source);
		// The error should speak of the user's text, not of ours.
		if (withWatchdog && compiled.bytecode === undefined) compiled = compile(source, false);
		cache.set(source, compiled);
	}
	return compiled;
}
