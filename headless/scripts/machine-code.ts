// Chooses the functions of a script that Luau makes machine code of. It does so only as it loads the script, and passes
// over each function that the bytecode marks as cold.
//
// Machine code runs a loop of arithmetic 10 to 25 times as fast, and code that mostly makes calls about twice as fast.
// Functions with such a loop are a few percent of a long script. So those can be machine code from a script's first run on.
import { HAS_SECOND_WORD, readBytecode, type CompiledFunction } from "./bytecode";

const COLD = 2;
/** On the outermost function, this limits machine code to the functions that say `@native`. */
const ONLY_ATTRIBUTED = 4;

/** Making machine code of a function this long takes about 10 ms. */
const LONGEST_FUNCTION_BYTES = 8000;

/** Every game loads all of a library, and uses little of it. So a library's loop needs this many calculations. */
const LEAST_CALCULATIONS_IN_A_LIBRARY = 5;

const GET_UPVALUE = 9;
const FOR_IN_LOOP = 58;
/** The instructions that end a `while` or a `repeat`, a numeric `for`, and a `for ... in`. */
const LOOPS = new Set([24, 57, FOR_IN_LOOP]);
const CALLS = new Set([21, 87]);
/** Each stands before the call of a built-in, which it skips. */
const FAST_CALLS = new Set([60, 68, 73, 74, 75]);
/** Multiplying, dividing and powers. Adding is left out, since any loop may count something. */
const ARITHMETIC = new Set([35, 36, 37, 38, 41, 42, 43, 44, 72, 81, 82]);

/** By Luau's numbers for the functions of `math`, `bit32`, `buffer` and `vector`. */
const isNumericBuiltIn = (id: number): boolean => (id >= 2 && id <= 39) || (id >= 64 && id <= 93);

/** Whether the loop calculates at least as often as it calls. A `for ... in` that does neither only copies or searches. */
function isCalculating(bytes: buffer, loopStart: number, loopEnd: number, least: number): boolean {
	let [calculations, calls, previous] = [0, 0, 0];
	let at = loopStart;
	while (at < loopEnd) {
		const operation = buffer.readu8(bytes, at);
		if (FAST_CALLS.has(operation)) {
			calls--;
			if (isNumericBuiltIn(buffer.readu8(bytes, at + 1))) calculations++;
		} else if (CALLS.has(operation)) {
			// The watchdog, which every loop calls now and then, is an upvalue and takes no arguments.
			if (previous !== GET_UPVALUE || buffer.readu8(bytes, at + 2) !== 1) calls++;
		} else if (ARITHMETIC.has(operation)) calculations++;
		previous = operation;
		at += HAS_SECOND_WORD.has(operation) ? 8 : 4;
	}
	return (
		calculations >= math.max(calls, least) && (calculations > 0 || buffer.readu8(bytes, loopEnd) !== FOR_IN_LOOP)
	);
}

function hasCalculatingLoop(bytes: buffer, { codeStart, codeEnd }: CompiledFunction, least: number): boolean {
	if (codeEnd - codeStart > LONGEST_FUNCTION_BYTES) return false;
	let at = codeStart;
	while (at < codeEnd) {
		const operation = buffer.readu8(bytes, at);
		// The jump back is in words, from the next instruction.
		if (LOOPS.has(operation) && isCalculating(bytes, at + 4 + 4 * buffer.readi16(bytes, at + 2), at, least)) {
			return true;
		}
		at += HAS_SECOND_WORD.has(operation) ? 8 : 4;
	}
	return false;
}

function choose(
	bytecode: string,
	isChosen: (bytes: buffer, compiled: CompiledFunction) => boolean,
): string | undefined {
	const read = readBytecode(bytecode);
	if (!read) return undefined;
	const { bytes, functions } = read;
	let hasChosen = false;
	for (const compiled of functions) {
		const isWanted = isChosen(bytes, compiled);
		const otherFlags = bit32.band(buffer.readu8(bytes, compiled.flagsAt), bit32.bnot(COLD + ONLY_ATTRIBUTED));
		buffer.writeu8(bytes, compiled.flagsAt, isWanted ? otherFlags : otherFlags + COLD);
		hasChosen ||= isWanted;
	}
	return hasChosen ? buffer.tostring(bytes) : undefined;
}

/** The bytecode with all but its calculating functions marked as cold, if it has any. */
export function chooseCalculatingFunctions(bytecode: string, isLibrary: boolean): string | undefined {
	const least = isLibrary ? LEAST_CALCULATIONS_IN_A_LIBRARY : 0;
	return choose(bytecode, (bytes, compiled) => hasCalculatingLoop(bytes, compiled, least));
}

export const chooseAllFunctions = (bytecode: string): string => choose(bytecode, () => true) ?? bytecode;
