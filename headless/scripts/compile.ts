import type { Node } from "../tree/node";
import { instrument, WATCHDOG_NAME } from "./instrument";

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

/** The script's top level as a function. A syntax error is thrown when it is called. */
export function loadScript(node: Node): Callback {
	const { side } = node;
	const name = node.fullName();
	const { bytecode, syntaxError } = compile(node.source ?? "", side.session.options.scriptTimeout < math.huge);
	if (bytecode === undefined) return () => error(`${name}:${syntaxError}`, 0);

	const own = { script: node.expose(), require: side.modules.createRequire(node), [WATCHDOG_NAME]: side.watchdog };
	const environment = setmetatable(own, side.environmentMetatable);
	return lune.luau.load(bytecode, { debugName: `=${name}`, environment, injectGlobals: false });
}
