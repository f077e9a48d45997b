import { findWord } from "./find-word";

/** A numeric `for` whose start and step are written as whole numbers, so that its variable tells how far it has come. */
export interface RisingLoop {
	readonly variable: string;
	readonly start: number;
	readonly step: number;
	/** Known where the limit is written as a whole number too. */
	readonly turns?: number;
	/** The position of its `do`. */
	readonly bodyAt: number;
}

/** Past 2^53, adding a step would leave a number as it is. */
const LARGEST_NUMBER = 1e9;

function wholeNumberIn(text: string): number | undefined {
	const amount = tonumber(text.match("^%s*(%d+)%s*$")[0]);
	return amount !== undefined && amount <= LARGEST_NUMBER ? amount : undefined;
}

/** For the loop that begins at `at` in masked source. */
export function findRisingLoop(masked: string, at: number): RisingLoop | undefined {
	const [, last, variable, range] = masked.find("^for%s+([%w_]+)%s*=(.-)%f[%w_]do%f[^%w_]", at);
	// That `do` might be inside a function.
	if (last === undefined || !findWord(range as string, "function").isEmpty()) return undefined;
	const [flat] = (range as string).gsub("%b()", "x")[0].gsub("%b{}", "x");
	const [first, limit = "", third = "1"] = flat.split(",");
	const [start, finish, step] = [wholeNumberIn(first), wholeNumberIn(limit), wholeNumberIn(third)];
	if (start === undefined || step === undefined || step === 0) return undefined;
	const turns = finish === undefined ? undefined : (finish - start).idiv(step) + 1;
	return { variable: variable as string, start, step, turns, bodyAt: last - 1 };
}
