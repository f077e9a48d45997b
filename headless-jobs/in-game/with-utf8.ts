function isUtf8(text: string): boolean {
	return utf8.len(text)[0] !== undefined;
}

/** A copy of plain data that JSON can hold. Game code may print any bytes, and JSON holds only UTF-8. */
export function withUtf8(value: unknown): unknown {
	if (typeIs(value, "string")) {
		if (isUtf8(value)) return value;
		return value.gsub("[\x80-\xff][\x80-\xbf]*", (character) => (isUtf8(character) ? character : "?"))[0];
	}
	if (!typeIs(value, "table")) return value;
	const copy = new Map<unknown, unknown>();
	for (const [key, field] of value as Map<unknown, unknown>) copy.set(key, withUtf8(field));
	return copy;
}
