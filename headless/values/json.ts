const ESCAPES: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function encodeString(text: string): string {
	if (utf8.len(text)[0] === undefined) error("Can't convert to JSON", 0);
	return `"${text.gsub('[%c"\\]', (character) => ESCAPES[character] ?? "\\u%04x".format(character.byte()[0]))[0]}"`;
}

function encodeTable(value: object, open: Set<object>): string {
	if (open.has(value)) error("tables cannot be cyclic", 0);
	open.add(value);
	const parts = new Array<string>();
	const list = value as Array<defined>;
	const isList = list.size() > 0 || next(value)[0] === undefined;
	if (isList) {
		for (const index of $range(0, list.size() - 1)) parts.push(encode(list[index], open));
	} else {
		for (const [key, field] of value as Map<unknown, unknown>) {
			parts.push(`${encodeString(tostring(key))}:${encode(field, open)}`);
		}
		parts.sort();
	}
	open.delete(value);
	return isList ? `[${parts.join(",")}]` : `{${parts.join(",")}}`;
}

function encode(value: unknown, open: Set<object>): string {
	if (typeIs(value, "string")) return encodeString(value);
	if (typeIs(value, "table")) return encodeTable(value, open);
	const isFinite = typeIs(value, "number") && math.abs(value) < math.huge;
	return isFinite || typeIs(value, "boolean") ? tostring(value) : "null";
}

/** As `HttpService:JSONEncode`, which differs from Lune's encoder: an empty table is `[]`, and a function `null`. */
export function encodeJson(value: unknown): string {
	return encode(value, new Set());
}

export function decodeJson(text: string): unknown {
	const [ok, value] = pcall(() => lune.serde.decode("json", text));
	return ok ? value : error("Can't parse JSON", 0);
}
