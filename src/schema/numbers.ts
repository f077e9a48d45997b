//!native
//!optimize 2
import { describeValue } from "../problems/describe";
import { defineCodec, fixedSize, malformed, misfit, refuseArgument, type Codec, type Misfit, type Read } from "./codec";
import { readCount, widthOf } from "./counts";

const MAX_DOUBLE = 1.7976931348623157e308;
const MAX_FLOAT = 3.4028234663852886e38;
const MAX_WHOLE = 2 ** 53;

function expectRange(call: string, min: unknown, max: unknown, limit: number, step?: number): [number, number] {
	for (const bound of [min ?? "nil", max ?? "nil"]) {
		if (typeIs(bound, "number") && math.abs(bound) <= limit && (step === undefined || bound % step === 0)) continue;
		const wanted = `a min and a max that are ${step === undefined ? "" : "whole "}numbers within ${limit} of 0`;
		refuseArgument(call, wanted, bound === "nil" ? bound : describeValue(bound));
	}
	const range = [min, max] as [number, number];
	if (range[0] > range[1]) refuseArgument(call, "a min that is at most its max", `${min} and ${max}`);
	return range;
}

/** Checks a range whose bounds may be left out. A missing or infinite bound becomes `limit`, or its negative. */
function expectOpenRange(call: string, min: unknown, max: unknown, limit: number): [number, number] {
	const lowest = min === undefined || min === -math.huge ? -limit : min;
	return expectRange(call, lowest, max === undefined || max === math.huge ? limit : max, limit);
}

function findOutOfRange(value: unknown, min: number, max: number, limit: number): Misfit | undefined {
	if (!typeIs(value, "number") || value - value !== 0) return misfit(value, "a finite number");
	if (value >= min && value <= max) return undefined;
	if (max === limit && value < min) return misfit(value, `at least ${min}`);
	return misfit(value, min === -limit && value > max ? `at most ${max}` : `from ${min} to ${max}`);
}

function roundToFloat(value: number): number {
	const cell = buffer.create(4);
	buffer.writef32(cell, 0, value);
	return buffer.readf32(cell, 0);
}

export function numberSchema(lowest: unknown, highest: unknown): Codec {
	const [min, max] = expectOpenRange("number", lowest, highest, MAX_DOUBLE);
	return defineCodec({
		shape: { kind: "number" },
		signature: `number(${min},${max})`,
		...fixedSize(8),
		isKey: true,
		write: (out, at, value) => {
			if (!(typeIs(value, "number") && value >= min && value <= max)) return undefined;
			buffer.writef64(out, at, value);
			return at + 8;
		},
		read: (bytes, at) => {
			const value = buffer.readf64(bytes, at);
			if (!(value >= min && value <= max)) malformed();
			return $tuple(value, at + 8);
		},
		findMisfit: (value) => findOutOfRange(value, min, max, MAX_DOUBLE),
	});
}

export function floatSchema(lowest: unknown, highest: unknown): Codec {
	const [min, max] = expectOpenRange("float", lowest, highest, MAX_FLOAT);
	// Rounding to 32 bits can carry a value just past a bound, so the reader accepts that value and clamps it.
	const [roundedMin, roundedMax] = [roundToFloat(min), roundToFloat(max)];
	return defineCodec({
		shape: { kind: "float" },
		signature: `float(${min},${max})`,
		...fixedSize(4),
		write: (out, at, value) => {
			if (!(typeIs(value, "number") && value >= min && value <= max)) return undefined;
			buffer.writef32(out, at, value);
			return at + 4;
		},
		read: (bytes, at) => {
			const value = buffer.readf32(bytes, at);
			if (!(value >= roundedMin && value <= roundedMax)) malformed();
			return $tuple(math.clamp(value, min, max), at + 4);
		},
		findMisfit: (value) => findOutOfRange(value, min, max, MAX_FLOAT),
	});
}

function integerReaderOf(min: number, max: number, width: number): Read {
	// Where every pattern of bytes is in the range, there is nothing to check.
	if (min === 0 && max === 255) return (bytes, at) => $tuple(buffer.readu8(bytes, at), at + 1);
	if (min === 0 && max === 65_535) return (bytes, at) => $tuple(buffer.readu16(bytes, at), at + 2);
	if (width < 8) return (bytes, at) => $tuple(readCount(bytes, at, width, max - min) + min, at + width);
	return (bytes, at) => {
		const value = buffer.readf64(bytes, at);
		if (!(value >= min && value <= max && value % 1 === 0)) malformed();
		return $tuple(value, at + 8);
	};
}

/** An integer is sent as its distance from `min`, or as a double if that distance could need over four bytes. */
export function integerSchema(lowest: unknown, highest: unknown): Codec {
	const [min, max] = expectRange("integer", lowest, highest, MAX_WHOLE, 1);
	const width = max - min < 2 ** 32 ? widthOf(max - min) : 8;
	return defineCodec({
		shape: { kind: "integer", min, max },
		signature: `integer(${min},${max})`,
		...fixedSize(width),
		isKey: true,
		write: (out, at, value) => {
			if (!(typeIs(value, "number") && value >= min && value <= max && value % 1 === 0)) return undefined;
			if (width === 1) buffer.writeu8(out, at, value - min);
			else if (width === 2) buffer.writeu16(out, at, value - min);
			else if (width === 4) buffer.writeu32(out, at, value - min);
			else buffer.writef64(out, at, value);
			return at + width;
		},
		read: integerReaderOf(min, max, width),
		findMisfit: (value) => {
			const range = `from ${min} to ${max}`;
			if (!typeIs(value, "number") || value % 1 !== 0) return misfit(value, `a whole number ${range}`);
			return value >= min && value <= max ? undefined : misfit(value, range);
		},
	});
}
