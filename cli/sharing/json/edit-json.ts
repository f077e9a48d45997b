// jsonc-parser's own `modify` reformats the neighbouring lines and drops their comments. These edits touch nothing else.
import type { Node } from "jsonc-parser";
import type { JsonFile } from "./json-file.js";

const TRIVIA = String.raw`(?:\s|//[^\r\n]*(?![^\r\n])|/\*(?:[^*]|\*(?!/))*\*/)*`;
const COMMA_AHEAD = new RegExp(`${TRIVIA},`, "y");
const REST_OF_LINE = /(?:[ \t]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/[^\r\n]*)*/y;

const endOf = ({ offset, length }: Node): number => offset + length;
const splice = (text: string, from: number, to: number, added = ""): string =>
	text.slice(0, from) + added + text.slice(to);

function endOfMatch(pattern: RegExp, text: string, offset: number): number | undefined {
	pattern.lastIndex = offset;
	return pattern.test(text) ? pattern.lastIndex : undefined;
}

function lineBefore(text: string, offset: number): string {
	return text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
}

function indentAt(text: string, offset: number): string {
	return /^[ \t]*/.exec(lineBefore(text, offset))![0];
}

function onOneLine(value: unknown): string {
	return JSON.stringify(value, undefined, 1).replace(/\n */g, " ");
}

function append(text: string, object: Node, property: string): string {
	const newline = text.includes("\r\n") ? "\r\n" : "\n";
	const last = object.children?.at(-1);
	if (!last) {
		const indent = indentAt(text, object.offset);
		const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "\t";
		const close = endOf(object) - 1;
		const after = text.slice(0, close).trimEnd().length;
		return splice(text, after, close, `${newline}${indent}${step}${property}${newline}${indent}`);
	}

	const afterComma = endOfMatch(COMMA_AHEAD, text, endOf(last));
	const end = afterComma ?? endOf(last);
	const added = afterComma === undefined ? property : `${property},`;
	const lineEnd = endOfMatch(REST_OF_LINE, text, end)!;
	const longer =
		lineBefore(text, last.offset).trim() === ""
			? splice(text, lineEnd, lineEnd, newline + indentAt(text, last.offset) + added)
			: splice(text, end, end, ` ${added}`);
	return afterComma === undefined ? splice(longer, end, end, ",") : longer;
}

/** Sets the value at `keys`, and adds the objects above it if they are missing. */
export function setProperty(json: JsonFile, keys: readonly string[], value: unknown): JsonFile {
	const present = json.nodeAt([...keys]);
	if (present) return json.withText(splice(json.text, present.offset, endOf(present), onOneLine(value)));
	const above = keys.slice(0, -1);
	const parent = json.nodeAt(above);
	if (!parent) return setProperty(setProperty(json, above, {}), keys, value);
	return json.withText(append(json.text, parent, `${JSON.stringify(keys.at(-1))}: ${onOneLine(value)}`));
}

export function removeProperty(json: JsonFile, keys: readonly string[]): JsonFile {
	const property = json.nodeAt([...keys])?.parent;
	if (!property) return json;
	const siblings = property.parent!.children!;
	const previous = siblings[siblings.indexOf(property) - 1] as Node | undefined;

	// From the back of the text to its front, so that the offsets hold.
	let { text } = json;
	const ownComma = endOfMatch(COMMA_AHEAD, text, endOf(property));
	if (ownComma !== undefined) text = splice(text, ownComma - 1, ownComma);

	const before = lineBefore(text, property.offset);
	const spaces = before.length - before.trimEnd().length;
	const lineBreak = before.trim() === "" ? endOfMatch(/[ \t]*\r?\n/y, text, endOf(property)) : undefined;
	text =
		before.trim() === "" && lineBreak === undefined
			? splice(text, property.offset, endOfMatch(/[ \t]*/y, text, endOf(property))!)
			: splice(text, property.offset - spaces, lineBreak ?? endOf(property));

	const commaBefore = ownComma === undefined && previous && endOfMatch(COMMA_AHEAD, text, endOf(previous));
	return json.withText(commaBefore ? splice(text, commaBefore - 1, commaBefore) : text);
}
