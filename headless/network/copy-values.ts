import type { Pack } from "../values/varargs";
import { engineTypeOf } from "../values/userdata";

type Convert = (value: unknown) => unknown;

function copyTable(original: object, convert: Convert, open: Set<object>): object {
	if (open.has(original)) error("tables cannot be cyclic", 0);
	open.add(original);
	const copy = new Map<unknown, unknown>();
	// A mixed table loses its keyed part.
	const isList = rawget(original, 1) !== undefined;
	let listed = 0;
	for (const [key, value] of pairs(original as Map<unknown, unknown>)) {
		if (isList && !typeIs(key, "number")) continue;
		if (isList && key !== ++listed) error("an array that is sent cannot have gaps", 0);
		const isPlain = typeIs(key, "string") || typeIs(key, "number");
		const name = isList ? key : isPlain ? tostring(key) : `<${engineTypeOf(key)}> (${key})`;
		copy.set(name, copyValue(value, convert, open));
	}
	open.delete(original);
	return copy;
}

function copyValue(value: unknown, convert: Convert, open: Set<object>): unknown {
	if (typeIs(value, "table")) return copyTable(value, convert, open);
	return typeIs(value, "buffer") ? buffer.fromstring(buffer.tostring(value)) : convert(value);
}

/** Copies arguments by the rules of remotes and bindables. `convert` decides what becomes of all but tables. */
export function copyValues(values: Pack, convert: Convert): Pack {
	const copies = table.clone(values);
	for (const position of $range(1, values.n)) copies[position] = copyValue(values[position], convert, new Set());
	return copies;
}

/** As a bindable copies: all but tables and buffers stay as they are. */
export function copyLocally(args: Pack): Pack {
	return copyValues(args, (value) => value);
}
