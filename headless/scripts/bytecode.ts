// Reads what Luau compiled a script to. The format is described in Luau's Common/include/Luau/Bytecode.h.

/** Where one function stands in the bytecode. */
export interface CompiledFunction {
	readonly flagsAt: number;
	readonly codeStart: number;
	readonly codeEnd: number;
	/** The id of each of its constants that is a string. */
	readonly stringIds: ReadonlyMap<number, number>;
}

export interface Bytecode {
	/** A copy. */
	readonly bytes: buffer;
	readonly functions: ReadonlyArray<CompiledFunction>;
	readonly stringAt: (id: number) => string;
}

const [OLDEST_VERSION, NEWEST_VERSION] = [9, 14];
const FIRST_VERSION_WITH_FEEDBACK = 11;
const FIRST_VERSION_WITH_SIZES = 12;

/** The instructions that take two words. */
export const HAS_SECOND_WORD = new Set([
	7, 8, 12, 15, 16, 20, 27, 28, 29, 30, 31, 32, 53, 55, 58, 60, 66, 74, 75, 77, 78, 79, 80, 83, 84, 85, 86, 87, 88,
	90,
]);

const [STRING, TABLE, CLOSURE, FILLED_TABLE, INTEGER] = [3, 5, 6, 8, 9];
/** By kind of constant: nil, boolean, number, import, vector and vector of doubles. */
const FIXED_SIZES = new Map([
	[0, 0],
	[1, 1],
	[2, 8],
	[4, 4],
	[7, 16],
	[11, 32],
]);

/** Gives nothing for a version of the format that came after this was written. */
export function readBytecode(bytecode: string): Bytecode | undefined {
	const bytes = buffer.fromstring(bytecode);
	const version = buffer.readu8(bytes, 0);
	if (version < OLDEST_VERSION || version > NEWEST_VERSION) return undefined;
	const stringStarts = new Array<number>();
	let at = 2;

	const readByte = (): number => buffer.readu8(bytes, at++);
	const readCount = (): number => {
		let [count, scale] = [0, 1];
		while (true) {
			const byte = readByte();
			count += (byte % 128) * scale;
			if (byte < 128) return count;
			scale *= 128;
		}
	};
	const skipList = (countsEach: number, bytesEach: number): void => {
		for (const _item of $range(1, readCount())) {
			for (const _count of $range(1, countsEach)) readCount();
			at += bytesEach;
		}
	};
	const skipBlock = (): void => {
		const size = readCount();
		at += size;
	};
	const stringAt = (id: number): string => {
		const resumeAt = at;
		at = stringStarts[id - 1];
		const size = readCount();
		const text = buffer.readstring(bytes, at, size);
		at = resumeAt;
		return text;
	};

	function readConstants(): Map<number, number> {
		const stringIds = new Map<number, number>();
		for (const index of $range(0, readCount() - 1)) {
			const kind = readByte();
			if (kind === STRING) stringIds.set(index, readCount());
			else if (kind === TABLE) skipList(1, 0);
			else if (kind === FILLED_TABLE) skipList(1, 4);
			else if (kind === CLOSURE) readCount();
			else if (kind === INTEGER) {
				readByte();
				readCount();
			} else at += FIXED_SIZES.get(kind) ?? error(`Luau's bytecode has a constant of the unknown kind ${kind}`);
		}
		return stringIds;
	}

	/** The inner functions, the line and the name, each instruction's line, and the slots for profiling calls. */
	function skipDetails(words: number): void {
		skipList(1, 0);
		readCount();
		readCount();
		if (readByte() !== 0) {
			const wordsPerInterval = 2 ** readByte();
			at += words + 4 * math.ceil(words / wordsPerInterval);
		}
		assert(readByte() === 0, "Luau's bytecode has the names of locals, which were not asked for");
		if (version >= FIRST_VERSION_WITH_FEEDBACK) skipList(2, 0);
	}

	function readFunction(): CompiledFunction {
		const size = version >= FIRST_VERSION_WITH_SIZES ? readCount() : undefined;
		const start = at;
		// Four counts, the flags, and then the types of its arguments.
		at += 5;
		skipBlock();
		const words = readCount();
		const codeStart = at;
		const codeEnd = (at += 4 * words);
		const compiled = { flagsAt: start + 4, codeStart, codeEnd, stringIds: readConstants() };
		if (size === undefined) skipDetails(words);
		else at = start + size;
		return compiled;
	}

	for (const _ of $range(1, readCount())) {
		stringStarts.push(at);
		skipBlock();
	}
	// The names of userdata types.
	while (readByte() !== 0) readCount();
	const functions = new Array<CompiledFunction>();
	for (const _ of $range(1, readCount())) functions.push(readFunction());
	return { bytes, functions, stringAt };
}
