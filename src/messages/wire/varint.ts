//!native
//!optimize 2

// Whole numbers at seven bits a byte, lowest first. The top bit says that another byte follows.

export const MAX_VARINT_BYTES = 5;

export function varintSize(value: number): number {
	return value < 2 ** 7 ? 1 : value < 2 ** 14 ? 2 : value < 2 ** 21 ? 3 : value < 2 ** 28 ? 4 : 5;
}

export function writeVarint(out: buffer, start: number, value: number): number {
	let [at, rest] = [start, value];
	while (rest >= 128) {
		buffer.writeu8(out, at++, (rest % 128) + 128);
		rest = rest.idiv(128);
	}
	buffer.writeu8(out, at, rest);
	return at + 1;
}

/** The number and where it ends. One that is cut short or goes on too long reads as infinity. */
export function readVarint(bytes: buffer, start: number): LuaTuple<[number, number]> {
	let [value, scale] = [0, 1];
	for (const at of $range(start, math.min(start + MAX_VARINT_BYTES, buffer.len(bytes)) - 1)) {
		const byte = buffer.readu8(bytes, at);
		if (byte < 128) return $tuple(value + byte * scale, at + 1);
		value += (byte - 128) * scale;
		scale *= 128;
	}
	return $tuple(math.huge, start);
}
