// Writes a game's values as text of a bounded length. No metamethod of the game's is called, since that would run its code.
import { nodeOf } from "../../../headless/tree/node-of";
import { engineTypeOf } from "../../../headless/values/userdata";
import type { Pack } from "../../../headless/values/varargs";
import { isInstancePath } from "../actions/instance-path";
import { playerBehind } from "../actions/values";

type Table = ReadonlyMap<unknown, unknown>;

const MAX_TEXT_BYTES = 2000;
const MAX_DEPTH = 8;
const MAX_CHANGES = 12;

/** Says how much was cut off, if anything was. */
export function shorten(text: string, maxBytes = MAX_TEXT_BYTES): string {
	if (text.size() <= maxBytes) return text;
	// The cut may have split the last character.
	const [kept] = text.sub(1, maxBytes).gsub("[\xC0-\xFF][\x80-\xBF]*$", "");
	return `${kept}… (${text.size() - kept.size()} more bytes)`;
}

function isName(key: unknown): key is string {
	return typeIs(key, "string") && key.match("^[%a_][%w_]*$")[0] !== undefined;
}

/** Numbers first, and then by name. */
function sortKeys(keys: ReadonlyArray<defined>): Array<defined> {
	return keys
		.map((key) => ({ key, number: typeIs(key, "number") ? key : math.huge, name: describe(key, 0, 0) }))
		.sort((left, right) => (left.number === right.number ? left.name < right.name : left.number < right.number))
		.map(({ key }) => key);
}

function describeTable(fields: Table, levels: number, room: number): string {
	if (next(fields)[0] === undefined) return "{}";
	if (levels === 0) return "{…}";
	const keys = new Array<defined>();
	for (const [key] of pairs(fields)) keys.push(key!);
	const parts = new Array<string>();
	for (const key of sortKeys(keys)) {
		if (room <= 0) {
			parts.push(`… (${keys.size() - parts.size()} more)`);
			break;
		}
		const label = key === parts.size() + 1 ? "" : `${isName(key) ? key : `[${describe(key, 0, room)}]`} = `;
		const part = label + describe(rawget(fields, key), levels - 1, room);
		parts.push(part);
		room -= part.size() + ", ".size();
	}
	return `{ ${parts.join(", ")} }`;
}

/** `levels` is how many tables deep to go, and `room` is how many bytes may be written before tables are cut short. */
function describe(value: unknown, levels: number, room: number): string {
	const node = nodeOf(value) ?? playerBehind(value);
	if (node) return node.fullName();
	if (isInstancePath(value)) return value.fullName;
	if (typeIs(value, "string")) return `"${shorten(value)}"`;
	if (typeIs(value, "buffer")) return `buffer(${buffer.len(value)} bytes)`;
	const kind = engineTypeOf(value);
	if (kind === "table") return describeTable(value as Table, levels, room);
	if (kind === "function" || kind === "thread" || kind === "userdata") return kind;
	return ["nil", "boolean", "number", "EnumItem"].includes(kind) ? tostring(value) : `${kind}(${value})`;
}

export function describeValue(value: unknown): string {
	return describe(value, MAX_DEPTH, MAX_TEXT_BYTES);
}

export function describeValues(values: Pack): string {
	const parts = new Array<string>();
	for (const position of $range(1, values.n)) parts.push(describeValue(values[position]));
	return parts.join(", ");
}

function listChanges(path: string, before: unknown, after: unknown, lines: Array<string>): void {
	if (before === after || lines.size() > MAX_CHANGES) return;
	if (typeIs(before, "table") && typeIs(after, "table")) {
		const [old, fresh] = [before as Table, after as Table];
		const changed = new Array<defined>();
		for (const [key, item] of old) if (fresh.get(key) !== item) changed.push(key!);
		for (const [key] of fresh) if (!old.has(key)) changed.push(key!);
		for (const key of sortKeys(changed)) {
			const step = isName(key) ? `${path === "" ? "" : "."}${key}` : `[${describeValue(key)}]`;
			listChanges(path + step, old.get(key), fresh.get(key), lines);
		}
		return;
	}
	const was = before === undefined ? "" : `${describeValue(before)} → `;
	lines.push(`${path === "" ? "" : `${path}: `}${was}${describeValue(after)}`);
}

/** A line for each part of a state that differs, such as `Items[2].Count: 1 → 2`. A StateMap's entry has a `key`. */
export function describeChange(key: unknown, before: unknown, after: unknown): string {
	const lines = new Array<string>();
	listChanges(key === undefined ? "" : `[${describeValue(key)}]`, before, after, lines);
	if (lines.size() > MAX_CHANGES) lines[MAX_CHANGES] = "… (and more)";
	return lines.isEmpty() ? "(unchanged)" : lines.join("\n");
}
