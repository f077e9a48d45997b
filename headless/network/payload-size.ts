// Roblox does not document its encoding. These are the sizes that are commonly measured, each after a byte for the
// type. A buffer takes one more, and counts in full: Roblox compresses it, but not every buffer shrinks.
import { engineTypeOf } from "../values/userdata";
import type { Pack } from "../values/varargs";

const BYTES: Record<string, number | undefined> = {
	nil: 0,
	boolean: 1,
	number: 8,
	Vector2: 8,
	Vector3: 12,
	Color3: 12,
	CFrame: 19,
	Instance: 5,
	EnumItem: 4,
};
const OTHER_BYTES = 16;

/** A length takes a byte for each seven bits. */
function withLength(count: number, bytes: number): number {
	return math.max(math.ceil((32 - bit32.countlz(count)) / 7), 1) + bytes;
}

function sizeOf(value: unknown): number {
	if (typeIs(value, "string")) return 1 + withLength(value.size(), value.size());
	if (typeIs(value, "buffer")) return 2 + withLength(buffer.len(value), buffer.len(value));
	if (!typeIs(value, "table")) return 1 + (BYTES[engineTypeOf(value)] ?? OTHER_BYTES);
	let [count, bytes] = [0, 0];
	for (const [key, field] of value as Map<unknown, unknown>) {
		count++;
		bytes += sizeOf(field) + (typeIs(key, "string") ? sizeOf(key) - 1 : 0);
	}
	return 1 + withLength(count, bytes);
}

/** The bytes of a remote call's arguments, once they have been copied. */
export function payloadSize(values: Pack): number {
	let bytes = 0;
	for (const position of $range(1, values.n)) bytes += sizeOf(values[position]);
	return bytes;
}
