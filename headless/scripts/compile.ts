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

function compileInstrumented(source: string, withWatchdog: boolean): Compiled {
	const skippedLines = new Set<number>();
	let compiled = compileText(instrument(source, withWatchdog));
	if (compiled.syntaxError === undefined) return compiled;
	// An error should speak of the user's text, not of ours.
	const asWritten = compileText(source);
	while (asWritten.syntaxError === undefined && compiled.syntaxError !== undefined) {
		const line = tonumber(compiled.syntaxError.match("^%d+")[0])!;
		if (skippedLines.has(line)) break;
		compiled = compileText(instrument(source, withWatchdog, skippedLines.add(line)));
	}
	return compiled.syntaxError === undefined ? compiled : asWritten;
}

export function compile(source: string, withWatchdog: boolean): Compiled {
	const cache = withWatchdog ? guardedCache : plainCache;
	let compiled = cache.get(source);
	if (!compiled) cache.set(source, (compiled = compileInstrumented(source, withWatchdog)));
	return compiled;
}
