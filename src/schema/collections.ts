//!native
//!optimize 2
import { describeValue } from "../problems/describe";
import { defineCodec, expectCodec, malformed, misfit, refuseArgument, within, type Codec, type Misfit } from "./codec";
import { expectBound, readCount, widthOf, writeCount } from "./counts";
import { packItems } from "./pack-items";

declare function rawlen(list: object): number;

export const WANTED_KEYS = "keys that are strings, numbers, booleans, literals, enums or instances";

export function countKeys(value: object): number {
	let count = 0;
	for (const [_] of pairs(value)) count += 1;
	return count;
}

/** Whether a table has keys besides 1 to `length`. Keys are counted only if `next` finds one after the last item. */
function hasOtherKeys(value: object, length: number): boolean {
	const [following] = next(value as Map<unknown, unknown>, length === 0 ? undefined : length);
	return following !== undefined && countKeys(value) !== length;
}

function expectItem(call: string, given: unknown): Codec {
	const item = expectCodec(call, given);
	if (item.acceptsNil) refuseArgument(call, "values that cannot be nil, since a table holds none", item.signature);
	return item;
}

/** Refuses entries that take no bytes. With those, a tiny message could make the reader build a huge table. */
function expectBytes(call: string, entryBytes: number): void {
	if (entryBytes === 0) refuseArgument(call, "entries that can differ", "entries that are all the same");
}

function findTooMany(value: object, count: number, max: number): Misfit | undefined {
	return count > max ? misfit(value, `of at most ${max}`, `a table of ${count} entries`) : undefined;
}

export function arraySchema(givenItem: unknown, bound: unknown): Codec {
	const item = expectItem("array", givenItem);
	const maxLength = expectBound("Schema.array", "maxLength", bound);
	expectBytes("array", item.minBytes);
	const items = packItems(item);
	const width = widthOf(maxLength);
	return defineCodec({
		shape: { kind: "array", item, maxLength },
		signature: `array(${item.signature},${maxLength})`,
		minBytes: width,
		MaxBytes: width + math.ceil(maxLength * items.maxBytes),
		maxInstances: maxLength * item.maxInstances,
		write: (out, start, value, instances) => {
			if (!typeIs(value, "table")) return undefined;
			const length = rawlen(value);
			if (length > maxLength || hasOtherKeys(value, length)) return undefined;
			return items.write(out, writeCount(out, start, width, length), value as never, length, instances);
		},
		read: (bytes, start, source) => {
			const length = readCount(bytes, start, width, maxLength);
			// Check the length against the bytes before allocating, since an exploiter can claim any length.
			if (start + width + length * items.minBytes > buffer.len(bytes)) malformed();
			return items.read(bytes, start + width, length, source);
		},
		findMisfit: (value) => {
			if (!typeIs(value, "table")) return misfit(value, "an array");
			const length = rawlen(value);
			let found = findTooMany(value, length, maxLength);
			for (const index of $range(1, length)) {
				found ??= within(`[${index}]`, item.findMisfit(rawget(value, index)));
			}
			if (found || countKeys(value) === length) return found;
			return misfit(value, "an array", "a table with gaps or named keys");
		},
	});
}

export function mapSchema(givenKey: unknown, givenItem: unknown, bound: unknown): Codec {
	const key = expectCodec("map", givenKey);
	const item = expectItem("map", givenItem);
	const maxSize = expectBound("Schema.map", "maxSize", bound);
	if (!key.isKey) refuseArgument("map", WANTED_KEYS, key.signature);
	expectBytes("map", key.minBytes + item.minBytes);
	const width = widthOf(maxSize);
	return defineCodec({
		shape: { kind: "map", key, item, maxSize },
		signature: `map(${key.signature},${item.signature},${maxSize})`,
		minBytes: width,
		MaxBytes: width + maxSize * (key.MaxBytes + item.MaxBytes),
		maxInstances: maxSize * (key.maxInstances + item.maxInstances),
		write: (out, start, value, instances) => {
			if (!typeIs(value, "table")) return undefined;
			let at: number | undefined = start + width;
			let size = 0;
			for (const [name, entry] of pairs(value as Map<unknown, unknown>)) {
				if (++size > maxSize) return undefined;
				at = key.write(out, at, name, instances);
				if (at !== undefined) at = item.write(out, at, entry, instances);
				if (at === undefined) return undefined;
			}
			writeCount(out, start, width, size);
			return at;
		},
		read: (bytes, start, source) => {
			const map = new Map<unknown, unknown>();
			let at = start + width;
			for (const _ of $range(1, readCount(bytes, start, width, maxSize))) {
				const [name, middle] = key.read(bytes, at, source);
				const [entry, finish] = item.read(bytes, middle, source);
				map.set(name, entry);
				at = finish;
			}
			return $tuple(map, at);
		},
		findMisfit: (value) => {
			if (!typeIs(value, "table")) return misfit(value, "a table");
			let found = findTooMany(value, countKeys(value), maxSize);
			for (const [name, entry] of pairs(value as Map<unknown, unknown>)) {
				found ??= within("'s key", key.findMisfit(name));
				found ??= within(`[${describeValue(name)}]`, item.findMisfit(entry));
			}
			return found;
		},
	});
}
