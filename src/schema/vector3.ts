//!native
//!optimize 2
import { describeValue } from "../problems/describe";
import { defineCodec, fixedSize, malformed, misfit, refuseArgument, type Codec } from "./codec";

// A vector's parts have 32 bits, so a Unit can be a little longer than 1.
const LENGTH_TOLERANCE = 1 + 1e-6;

interface Bound {
	readonly signature: string;
	readonly wanted: string;
	readonly contains: (value: Vector3) => boolean;
}

// Written without helper functions for speed, since Vector3 is by far the commonest datatype.
const VECTOR3: Pick<Codec, "write" | "read"> = {
	write: (out, at, value) => {
		if (type(value) !== "vector") return undefined;
		const { X, Y, Z } = value as Vector3;
		if ((X + Y + Z) * 0 !== 0) return undefined;
		buffer.writef32(out, at, X);
		buffer.writef32(out, at + 4, Y);
		buffer.writef32(out, at + 8, Z);
		return at + 12;
	},
	read: (bytes, at) => {
		const x = buffer.readf32(bytes, at);
		const y = buffer.readf32(bytes, at + 4);
		const z = buffer.readf32(bytes, at + 8);
		if ((x + y + z) * 0 !== 0) malformed();
		return $tuple(new Vector3(x, y, z), at + 12);
	},
};

function lengthBound(maxLength: unknown): Bound {
	if (!(typeIs(maxLength, "number") && maxLength >= 0)) {
		refuseArgument("Vector3", "a greatest length of 0 or more, or a min and a max", describeValue(maxLength));
	}
	const limit = (maxLength * LENGTH_TOLERANCE) ** 2;
	return {
		signature: `(${maxLength})`,
		wanted: `finite, and at most ${maxLength} long`,
		contains: ({ X, Y, Z }) => X * X + Y * Y + Z * Z <= limit,
	};
}

function expectCorner(given: unknown): Vector3 {
	if (typeIs(given, "Vector3")) return given;
	if (typeIs(given, "number")) return new Vector3(given, given, given);
	refuseArgument("Vector3", "a min and a max that are numbers or Vector3s", describeValue(given));
}

function boxBound(min: Vector3, max: Vector3): Bound {
	const contains = ({ X, Y, Z }: Vector3): boolean =>
		X >= min.X && X <= max.X && Y >= min.Y && Y <= max.Y && Z >= min.Z && Z <= max.Z;
	if (!contains(min)) {
		refuseArgument("Vector3", "a min that is at most its max on each axis", `(${min}) and (${max})`);
	}
	return { signature: `(${min};${max})`, wanted: `finite, and from (${min}) to (${max})`, contains };
}

function withinBound({ contains }: Bound): Pick<Codec, "write" | "read"> {
	const { write, read } = VECTOR3;
	return {
		write: (out, at, value, instances) =>
			typeIs(value, "Vector3") && contains(value) ? write(out, at, value, instances) : undefined,
		read: (bytes, at, source) => {
			const [value, finish] = read(bytes, at, source);
			return $tuple(contains(value as Vector3) ? value : malformed(), finish);
		},
	};
}

/** With one argument, that is the greatest length. Two are the corners of a box. */
export function vector3Schema(first: unknown, second: unknown): Codec {
	let bound: Bound | undefined;
	if (second !== undefined) bound = boxBound(expectCorner(first), expectCorner(second));
	else if (first !== undefined) bound = lengthBound(first);
	const { write, read } = bound ? withinBound(bound) : VECTOR3;
	return defineCodec({
		shape: { kind: "Vector3", isBounded: bound !== undefined },
		signature: `Vector3${bound?.signature ?? ""}`,
		...fixedSize(12),
		write,
		read,
		findMisfit: (value) => {
			if (!typeIs(value, "Vector3")) return misfit(value, "a Vector3");
			if (write(buffer.create(12), 0, value, []) !== undefined) return undefined;
			return misfit(value, bound?.wanted ?? "finite", `(${value})`);
		},
	});
}
