import { apply, pack, type Pack } from "../values/varargs";

export interface Frame {
	readonly source: string;
	readonly line: number;
	readonly name: string;
}

/** The real engine's own frames are native, so ours pass for native too. */
export function isEngineSource(source: string): boolean {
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

function rawInfo(thread: thread, target: unknown, options: string): Pack {
	return apply(debug.info, typeIs(target, "function") ? pack(target, options) : pack(thread, target, options));
}

/** `debug.info([thread,] levelOrFunction, options)`, which must not hand out the engine's functions. */
export function info(args: Pack, isGameThread: (thread: thread) => boolean): Pack {
	const hasThread = typeIs(args[1], "thread");
	const thread = hasThread ? (args[1] as thread) : coroutine.running();
	// Whoever drives the game may call into it, and has the file system at hand.
	if (!isGameThread(thread)) return pack();
	const options = args[hasThread ? 3 : 2] as string;
	let target = args[hasThread ? 2 : 1];
	if (typeIs(target, "number")) {
		// A run of the engine's frames counts as the one native frame that it stands for.
		let level = 0;
		let wasEngine = true;
		for (let left = target; left > 0;) {
			const found = rawInfo(thread, ++level, "s")[1] as string | undefined;
			const isEngine = found !== undefined && isEngineSource(found);
			if (!isEngine || !wasEngine) left--;
			wasEngine = isEngine;
		}
		target = level;
	}

	const source = rawInfo(thread, target, "s")[1] as string | undefined;
	const results = rawInfo(thread, target, options);
	if (source === undefined || !isEngineSource(source)) return results;

	const native: Record<string, unknown> = { s: "[C]", l: -1, f: () => {} };
	let position = 1;
	for (const option of options) {
		results[position] = native[option] ?? results[position];
		position += option === "a" ? 2 : 1;
	}
	return results;
}
