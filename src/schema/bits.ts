//!native
//!optimize 2
import type { List } from "./codec";

// Arrays of booleans, eight to a byte. Each whole byte is spelled out, which is three times as fast as a loop.

export function writeBits(out: buffer, start: number, flags: List, count: number): number | undefined {
	let at = start;
	for (const first of $range(1, count - 7, 8)) {
		let byte = 0;
		let flag = flags[first];
		if (flag === true) byte += 1;
		else if (flag !== false) return undefined;
		flag = flags[first + 1];
		if (flag === true) byte += 2;
		else if (flag !== false) return undefined;
		flag = flags[first + 2];
		if (flag === true) byte += 4;
		else if (flag !== false) return undefined;
		flag = flags[first + 3];
		if (flag === true) byte += 8;
		else if (flag !== false) return undefined;
		flag = flags[first + 4];
		if (flag === true) byte += 16;
		else if (flag !== false) return undefined;
		flag = flags[first + 5];
		if (flag === true) byte += 32;
		else if (flag !== false) return undefined;
		flag = flags[first + 6];
		if (flag === true) byte += 64;
		else if (flag !== false) return undefined;
		flag = flags[first + 7];
		if (flag === true) byte += 128;
		else if (flag !== false) return undefined;
		buffer.writeu8(out, at, byte);
		at += 1;
	}
	const rest = count % 8;
	if (rest === 0) return at;
	let last = 0;
	for (const bit of $range(0, rest - 1)) {
		const flag = flags[count - rest + bit + 1];
		if (flag === true) last += bit32.lshift(1, bit);
		else if (flag !== false) return undefined;
	}
	buffer.writeu8(out, at, last);
	return at + 1;
}

export function readBits(bytes: buffer, start: number, count: number): LuaTuple<[unknown, number]> {
	const flags = table.create(count) as List;
	let at = start;
	for (const first of $range(1, count - 7, 8)) {
		const byte = buffer.readu8(bytes, at);
		flags[first] = bit32.btest(byte, 1);
		flags[first + 1] = bit32.btest(byte, 2);
		flags[first + 2] = bit32.btest(byte, 4);
		flags[first + 3] = bit32.btest(byte, 8);
		flags[first + 4] = bit32.btest(byte, 16);
		flags[first + 5] = bit32.btest(byte, 32);
		flags[first + 6] = bit32.btest(byte, 64);
		flags[first + 7] = byte >= 128;
		at += 1;
	}
	const rest = count % 8;
	if (rest === 0) return $tuple(flags, at);
	const last = buffer.readu8(bytes, at);
	for (const bit of $range(0, rest - 1)) flags[count - rest + bit + 1] = bit32.extract(last, bit) === 1;
	return $tuple(flags, at + 1);
}
