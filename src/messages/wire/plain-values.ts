//!native
//!optimize 2

// For values that fit a schema, and so have no cycles and no tables as keys.

type Table = Map<unknown, unknown>;

export function isSame(left: unknown, right: unknown): boolean {
	if (left === right) return true;
	if (typeIs(left, "buffer")) return typeIs(right, "buffer") && buffer.tostring(left) === buffer.tostring(right);
	if (!typeIs(left, "table") || !typeIs(right, "table")) return false;
	for (const [key, item] of left as Table) if (!isSame(item, (right as Table).get(key))) return false;
	for (const [key] of right as Table) if (!(left as Table).has(key)) return false;
	return true;
}

export function deepCopy(value: unknown): unknown {
	if (typeIs(value, "buffer")) return buffer.fromstring(buffer.tostring(value));
	if (!typeIs(value, "table")) return value;
	const copy: Table = new Map();
	for (const [key, item] of pairs(value as Table)) copy.set(key, deepCopy(item));
	return copy;
}

export function deepFreeze(value: unknown): unknown {
	if (!typeIs(value, "table") || table.isfrozen(value)) return value;
	for (const [, item] of value as Table) deepFreeze(item);
	return table.freeze(value);
}
