import { withMembers } from "../datatypes/Vector3";
import { instrument } from "./instrument";

declare function setfenv(target: Callback, environment: object): Callback;

interface Compiled {
	readonly bytecode?: string;
	/** `line: message` */
	readonly syntaxError?: string;
}

interface Prepared extends Compiled {
	/** The bytecode as it has been loaded under each name. */
	readonly chunks: Map<string, Callback>;
}

const NO_ENVIRONMENT = {};

// Shared by every side of every game in the process.
const guardedCache = new Map<string, Prepared>();
const plainCache = new Map<string, Prepared>();

function compile(text: string): Compiled {
	const [ok, result] = pcall(() => lune.luau.compile(text));
	if (ok) return { bytecode: result };
	const [line] = tostring(result).match("%d+: [^\n]*");
	return { syntaxError: (line as string | undefined) ?? `1: ${result}` };
}

function compileInstrumented(source: string, withWatchdog: boolean): Compiled {
	const skippedLines = new Set<number>();
	let compiled = compile(instrument(source, withWatchdog));
	if (compiled.syntaxError === undefined) return compiled;
	// An error should speak of the user's text, not of ours.
	const asWritten = compile(source);
	if (asWritten.syntaxError !== undefined) return asWritten;
	while (compiled.syntaxError !== undefined) {
		const line = tonumber(compiled.syntaxError.match("^%d+")[0])!;
		if (skippedLines.has(line)) return compile(`return function(...) ${source}\nend`);
		compiled = compile(instrument(source, withWatchdog, skippedLines.add(line)));
	}
	return compiled;
}

/** A script's top level as a function. A syntax error is thrown when it is called. */
export function loadScript(
	name: string,
	source: string,
	environment: object,
	watchdog: (() => void) | undefined,
): Callback {
	const cache = watchdog ? guardedCache : plainCache;
	if (!cache.has(source)) {
		cache.set(source, { ...compileInstrumented(source, watchdog !== undefined), chunks: new Map() });
	}
	const { bytecode, syntaxError, chunks } = cache.get(source)!;
	if (bytecode === undefined) return () => error(`${name}:${syntaxError}`, 0);

	const options = { debugName: `=${name}`, environment: NO_ENVIRONMENT, injectGlobals: false };
	if (!chunks.has(name)) chunks.set(name, lune.luau.load(bytecode, options));
	// A function takes the environment of the one that makes it. So all clients share one copy of the code.
	const topLevel = setfenv(chunks.get(name)!, environment)(watchdog, withMembers) as Callback;
	setfenv(chunks.get(name)!, NO_ENVIRONMENT);
	return topLevel;
}
