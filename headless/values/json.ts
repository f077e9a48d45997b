import { fromBase64, toBase64 } from "./base64";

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
	if (typeIs(value, "buffer")) return `{"m":null,"t":"buffer","base64":"${toBase64(value)}"}`;
	const isFinite = typeIs(value, "number") && math.abs(value) < math.huge;
	return isFinite || typeIs(value, "boolean") ? tostring(value) : "null";
}

/** As `HttpService:JSONEncode`, which differs from Lune's encoder: an empty table is `[]`, and a function `null`. */
export function encodeJson(value: unknown): string {
	return encode(value, new Set());
}

function reviveBuffers(value: unknown): unknown {
	if (!typeIs(value, "table")) return value;
	const { t: kind, base64 } = value as Record<string, unknown>;
	if (kind === "buffer" && typeIs(base64, "string")) return fromBase64(base64);
	const fields = value as Map<unknown, unknown>;
	for (const [key, field] of fields) fields.set(key, reviveBuffers(field));
	return value;
}

export function decodeJson(text: string): unknown {
	const [ok, value] = pcall(() => lune.serde.decode("json", text));
	if (!ok) error("Can't parse JSON", 0);
	return text.find(`"base64"`, 1, true)[0] === undefined ? value : reviveBuffers(value);
}
