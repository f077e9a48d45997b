//!native
//!optimize 2
import { defineCodec, fixedSize, malformed, misfit, type Codec, type DatatypeName, type Misfit } from "./codec";

// How far a matrix may drift from a rotation, as one does after many multiplications.
const MAX_DRIFT = 0.01;

/** The engine keeps these numbers in 32 bits, so their sum is finite exactly when each of them is. */
function areFinite(x: number, y: number, z: number): boolean {
	return (x + y + z) * 0 === 0;
}

/** Roblox documents these limits, which are the years 1400 and 9999. */
function isDateInRange(milliseconds: number): boolean {
	return milliseconds >= -17_987_443_200_000 && milliseconds <= 253_402_300_799_999;
}

function writeThree(out: buffer, at: number, x: number, y: number, z: number): number | undefined {
	if (!areFinite(x, y, z)) return undefined;
	buffer.writef32(out, at, x);
	buffer.writef32(out, at + 4, y);
	buffer.writef32(out, at + 8, z);
	return at + 12;
}

function readThree(bytes: buffer, at: number): LuaTuple<[number, number, number]> {
	const x = buffer.readf32(bytes, at);
	const y = buffer.readf32(bytes, at + 4);
	const z = buffer.readf32(bytes, at + 8);
	if (!areFinite(x, y, z)) malformed();
	return $tuple(x, y, z);
}

/** A datatype of a fixed size, whose `write` is its only check. */
function datatype(
	name: DatatypeName,
	size: number,
	{ write, read }: Pick<Codec, "write" | "read">,
	wanted: string,
): Codec {
	const findMisfit = (value: unknown): Misfit | undefined => {
		if (write(buffer.create(size), 0, value, []) !== undefined) return undefined;
		return typeOf(value) === name ? misfit(value, wanted, `(${value})`) : misfit(value, `a ${name}`);
	};
	return defineCodec({ shape: { kind: name }, signature: name, ...fixedSize(size), write, read, findMisfit });
}

const VECTOR2: Pick<Codec, "write" | "read"> = {
	write: (out, at, value) => {
		if (!typeIs(value, "Vector2") || !areFinite(value.X, value.Y, 0)) return undefined;
		buffer.writef32(out, at, value.X);
		buffer.writef32(out, at + 4, value.Y);
		return at + 8;
	},
	read: (bytes, at) => {
		const x = buffer.readf32(bytes, at);
		const y = buffer.readf32(bytes, at + 4);
		if (!areFinite(x, y, 0)) malformed();
		return $tuple(new Vector2(x, y), at + 8);
	},
};

const COLOR3: Pick<Codec, "write" | "read"> = {
	write: (out, at, value) => (typeIs(value, "Color3") ? writeThree(out, at, value.R, value.G, value.B) : undefined),
	read: (bytes, at) => {
		const [red, green, blue] = readThree(bytes, at);
		return $tuple(new Color3(red, green, blue), at + 12);
	},
};

/**
 * A rotation is sent as `xyz / (1 + w)` of its quaternion. Any three numbers decode to a true rotation, even an
 * exploiter's.
 */
const CFRAME: Pick<Codec, "write" | "read"> = {
	write: (out, at, value) => {
		if (!typeIs(value, "CFrame")) return undefined;
		const [px, py, pz, xx, xy, xz, yx, yy, yz, zx, zy, zz] = value.GetComponents();
		// Only a rotation has both the length of three unit vectors and a determinant of 1.
		const length = xx * xx + xy * xy + xz * xz + yx * yx + yy * yy + yz * yz + zx * zx + zy * zy + zz * zz;
		const determinant = xx * (yy * zz - yz * zy) - xy * (yx * zz - yz * zx) + xz * (yx * zy - yy * zx);
		if (!(math.abs(length - 3) < MAX_DRIFT && math.abs(determinant - 1) < MAX_DRIFT)) return undefined;

		// Each formula gives the quaternion scaled by one of its own components. The largest component loses the least
		// precision.
		let [x, y, z, w] = [zy - yz, xz - zx, yx - xy, 1 + xx + yy + zz];
		if (w < 1) {
			if (xx >= yy && xx >= zz) [x, y, z, w] = [1 + xx - yy - zz, xy + yx, xz + zx, zy - yz];
			else if (yy >= zz) [x, y, z, w] = [xy + yx, 1 - xx + yy - zz, yz + zy, xz - zx];
			else [x, y, z, w] = [xz + zx, yz + zy, 1 - xx - yy + zz, yx - xy];
		}
		const norm = math.sqrt(x * x + y * y + z * z + w * w);
		const divisor = w < 0 ? w - norm : w + norm;
		return writeThree(out, at, px, py, pz) === undefined
			? undefined
			: writeThree(out, at + 12, x / divisor, y / divisor, z / divisor);
	},
	read: (bytes, at) => {
		const [px, py, pz] = readThree(bytes, at);
		const [x, y, z] = readThree(bytes, at + 12);
		const scale = 2 / (1 + x * x + y * y + z * z);
		return $tuple(new CFrame(px, py, pz, x * scale, y * scale, z * scale, scale - 1), at + 24);
	},
};

const UDIM2: Pick<Codec, "write" | "read"> = {
	write: (out, at, value) => {
		if (!typeIs(value, "UDim2")) return undefined;
		const { X, Y } = value;
		if (!areFinite(X.Scale, Y.Scale, 0)) return undefined;
		buffer.writef32(out, at, X.Scale);
		buffer.writei32(out, at + 4, X.Offset);
		buffer.writef32(out, at + 8, Y.Scale);
		buffer.writei32(out, at + 12, Y.Offset);
		return at + 16;
	},
	read: (bytes, at) => {
		const xScale = buffer.readf32(bytes, at);
		const yScale = buffer.readf32(bytes, at + 8);
		if (!areFinite(xScale, yScale, 0)) malformed();
		const value = new UDim2(xScale, buffer.readi32(bytes, at + 4), yScale, buffer.readi32(bytes, at + 12));
		return $tuple(value, at + 16);
	},
};

const BRICK_COLOR: Pick<Codec, "write" | "read"> = {
	write: (out, at, value) => {
		if (!typeIs(value, "BrickColor")) return undefined;
		buffer.writeu16(out, at, value.Number);
		return at + 2;
	},
	read: (bytes, at) => {
		const id = buffer.readu16(bytes, at);
		const value = new BrickColor(id as 1);
		// For an unknown number, the engine gives its default grey.
		return $tuple((value.Number as number) === id ? value : malformed(), at + 2);
	},
};

const DATE_TIME: Pick<Codec, "write" | "read"> = {
	write: (out, at, value) => {
		if (!typeIs(value, "DateTime")) return undefined;
		const milliseconds = value.UnixTimestampMillis;
		if (!isDateInRange(milliseconds)) return undefined;
		buffer.writef64(out, at, milliseconds);
		return at + 8;
	},
	read: (bytes, at) => {
		const milliseconds = buffer.readf64(bytes, at);
		if (!isDateInRange(milliseconds) || milliseconds % 1 !== 0) malformed();
		return $tuple(DateTime.fromUnixTimestampMillis(milliseconds), at + 8);
	},
};

export const vector2Schema = (): Codec => datatype("Vector2", 8, VECTOR2, "finite");
export const color3Schema = (): Codec => datatype("Color3", 12, COLOR3, "finite");
export const cframeSchema = (): Codec => datatype("CFrame", 24, CFRAME, "finite, and not scaled or sheared");
export const udim2Schema = (): Codec => datatype("UDim2", 16, UDIM2, "finite");
export const brickColorSchema = (): Codec => datatype("BrickColor", 2, BRICK_COLOR, "a BrickColor");
export const dateTimeSchema = (): Codec => datatype("DateTime", 8, DATE_TIME, "from the year 1400 to 9999");
