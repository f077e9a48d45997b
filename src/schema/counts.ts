//!native
//!optimize 2
import { refuseCall } from "../problems/refuse-call";
import { malformed } from "./codec";

// The largest size of a Luau buffer.
const MAX_BOUND = 2 ** 30;

/** How many bytes hold every whole number from 0 to `max`, which is below 2^32. */
export function widthOf(max: number): number {
	return max < 2 ** 8 ? 1 : max < 2 ** 16 ? 2 : 4;
}

export function writeCount(out: buffer, at: number, width: number, count: number): number {
	if (width === 1) buffer.writeu8(out, at, count);
	else if (width === 2) buffer.writeu16(out, at, count);
	else buffer.writeu32(out, at, count);
	return at + width;
}

export function readCount(bytes: buffer, at: number, width: number, max: number): number {
	const count =
		width === 1 ? buffer.readu8(bytes, at) : width === 2 ? buffer.readu16(bytes, at) : buffer.readu32(bytes, at);
	if (count > max) malformed();
	return count;
}

/** Checks the bound that a schema or a StateMap is given for a length. */
export function expectBound(call: string, name: string, bound: unknown): number {
	if (typeIs(bound, "number") && bound >= 0 && bound <= MAX_BOUND && bound % 1 === 0) return bound;
	refuseCall(call, `${name} to be a whole number from 0 to ${MAX_BOUND}`, bound);
}
