import type { Node } from "../tree/node";
import { keyName } from "../values/json";
import type { Pack } from "../values/varargs";

declare function rawlen(holder: object): number;

type Convert = (value: unknown) => unknown;

/** A table with a length is an array: its holes stay, and all that lies outside that length is lost. */
function copyTable(original: object, convert: Convert, open: Set<object>): object {
	if (open.has(original)) error("tables cannot be cyclic", 0);
	open.add(original);
	const length = rawlen(original);
	const copy = table.create(length) as unknown as Map<unknown, unknown>;
	for (const position of $range(1, length)) copy.set(position, copyValue(rawget(original, position), convert, open));
	if (length === 0) {
		for (const [key, value] of pairs(original as Map<unknown, unknown>)) {
			copy.set(keyName(key), copyValue(value, convert, open));
		}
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

/** Copies arguments as a bindable does: only tables and buffers are copied. */
export function copyLocally(args: Pack): Pack {
	return copyValues(args, (value) => value);
}

/** Another copy of what has been copied once, for one more listener. */
function duplicate<T>(copied: T): T {
	if (typeIs(copied, "buffer")) return buffer.fromstring(buffer.tostring(copied)) as T;
	if (!typeIs(copied, "table")) return copied;
	const again = table.clone(copied) as unknown as Map<unknown, unknown>;
	for (const [key, value] of again) again.set(key, duplicate(value));
	return again as T;
}

export function giveEachListenerACopy(sender: Node, event: string): void {
	sender.signal(event).copyArguments ??= (args) => {
		for (const position of $range(1, args.n)) {
			if (typeIs(args[position], "table")) sender.side.remark("own-copy", sender);
		}
		return duplicate(args);
	};
}
