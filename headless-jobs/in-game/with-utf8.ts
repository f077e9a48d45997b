/** A copy of plain data that JSON can hold. Game code may print any bytes, and JSON holds only UTF-8. */
export function withUtf8(value: unknown): unknown {
	if (typeIs(value, "string")) {
		return utf8.len(value)[0] === undefined ? value.gsub("[^%z\x01-\x7f]", "?")[0] : value;
	}
	if (!typeIs(value, "table")) return value;
	const copy = new Map<unknown, unknown>();
	for (const [key, field] of value as Map<unknown, unknown>) copy.set(key, withUtf8(field));
	return copy;
}
