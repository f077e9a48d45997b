import { pack, type Pack } from "../values/varargs";

export interface Frame {
	readonly source: string;
	readonly line: number;
	readonly name: string;
}

/** The real engine's own frames are native, so ours pass for native too. */
function isEngineSource(source: string): boolean {
	return source === "[C]" || source.sub(1, 5) === "lune:";
}

/** The frames of game code on a thread, innermost first. */
export function gameFrames(thread: thread): Array<Frame> {
	const frames = new Array<Frame>();
	let level = 0;
	while (frames.size() < 40) {
		const [source, line, name] = debug.info(thread, level++, "sln");
		if ((source as string | undefined) === undefined) break;
		if (!isEngineSource(source)) frames.push({ source, line, name: name ?? "" });
	}
	return frames;
}

export function isLibrary(scriptName: string): boolean {
	return scriptName.find(".node_modules.", 1, true)[0] !== undefined;
}

/** Whether the game code that is running is a library's. What a library relies on is no news to the game's author. */
export function isInLibraryCode(): boolean {
	const [innermost] = gameFrames(coroutine.running());
	return innermost !== undefined && isLibrary(innermost.source);
}

function describe({ source, line, name }: Frame): string {
	return name === "" ? `${source}:${line}` : `${source}:${line} function ${name}`;
}

export function describeFrames(frames: ReadonlyArray<Frame>): string {
	return frames.map((frame) => `${describe(frame)}\n`).join("");
}

/** `debug.traceback([thread,] message?, level?)` */
export function traceback(first: unknown, second: unknown, third: unknown): string {
	const [thread, message, level] = typeIs(first, "thread")
		? [first, second, third]
		: [coroutine.running(), first, second];
	const frames = gameFrames(thread).filter((_, index) => index + 1 >= ((level as number | undefined) ?? 1));
	return (message === undefined ? "" : `${message}\n`) + describeFrames(frames);
}

/** Untyped, so that roblox-ts passes all its results on. */
const rawInfo = debug.info as (...args: Array<unknown>) => unknown;

/**
 * The source at a level of game code's stack, and what `options` asks of that level. A run of the engine's frames counts
 * as the one native frame that it stands for, and the innermost is level 0.
 */
function infoAtLevel(thread: thread, gameLevel: number, options: string): LuaTuple<[string | undefined, Pack]> {
	let level = 0;
	let wasEngine = true;
	for (let left = gameLevel; left > 0;) {
		const source = rawInfo(thread, ++level, "s") as string | undefined;
		if (source === undefined) break;
		const isEngine = isEngineSource(source);
		if (!isEngine || !wasEngine) left--;
		wasEngine = isEngine;
	}
	const source = rawInfo(thread, level, "s") as string | undefined;
	return $tuple(source, pack(rawInfo(thread, level, options)));
}

/** Whether the running thread has such a level, and the function there if it is game code. */
export function gameFunctionAt(gameLevel: number): LuaTuple<[exists: boolean, found?: Callback]> {
	const [source, results] = infoAtLevel(coroutine.running(), gameLevel, "f");
	if (source === undefined) return $tuple(false);
	return $tuple(true, isEngineSource(source) ? undefined : (results[1] as Callback));
}

function infoOfFunction(target: unknown, options: string): LuaTuple<[string | undefined, Pack]> {
	const source = rawInfo(target, "s") as string | undefined;
	return $tuple(source, pack(rawInfo(target, options)));
}

/** What game code gets for a function of the engine that it finds on a stack. Anti-cheat code expects a call to throw. */
function nativeStandIn(): never {
	error("invalid argument #1", 0);
}

/** `debug.info([thread,] levelOrFunction, options)`, which must not hand out the engine's functions. */
export function info(args: Pack, isGameThread: (thread: thread) => boolean): Pack {
	const hasThread = typeIs(args[1], "thread");
	const thread = hasThread ? (args[1] as thread) : coroutine.running();
	// Whoever drives the game may call into it, and has the file system at hand.
	if (!isGameThread(thread)) return pack();
	const options = args[hasThread ? 3 : 2] as string;
	const target = args[hasThread ? 2 : 1];
	const [source, results] = typeIs(target, "number")
		? infoAtLevel(thread, target, options)
		: infoOfFunction(target, options);
	if (source === undefined || !isEngineSource(source)) return results;

	const native: Record<string, unknown> = { s: "[C]", l: -1, a: 0, f: nativeStandIn };
	if (typeIs(target, "function")) native.f = target;
	if (native.f === nativeStandIn) native.n = "";
	let position = 1;
	for (const option of options) {
		results[position] = native[option] ?? results[position];
		position++;
		// The number of parameters is followed by whether it takes more.
		if (option === "a") results[position++] = true;
	}
	return results;
}
