import { malformed, type Codec, type Shape, type Source } from "../../schema/codec";
import { readVarint } from "./varint";

// A change of a value that is no table is the new value. That of a table is 0 and the new value, or 1 and edits:
//
//   struct   the field's place from 1, and its change
//   map      Remove and a key, or Change, a key and its change
//   array    Keep or Remove and a count, Add, a count and those items, or Change and the next item's change

export const enum Edit {
	End,
	Keep,
	Remove,
	Add,
	Change,
}

/** The first byte of a State's message. */
export const enum Update {
	Whole,
	Change,
}

export type Container = Extract<Shape, { kind: "struct" | "map" | "array" }>;

/** What kind of table this value of the schema is, if it is one. */
export function containerOf({ shape }: Codec, value: unknown): Container | undefined {
	if (!typeIs(value, "table")) return undefined;
	if (shape.kind === "optional" || shape.kind === "where") return containerOf(shape.inner, value);
	if (shape.kind === "union") return containerOf(shape.members.get(rawget(value, shape.tag))!, value);
	return shape as Container;
}

/** The value after the change at `start`. `before` is left as it is, and shares all that did not change. */
export function applyChange(codec: Codec, before: unknown, bytes: buffer, start: number, source: Source): unknown {
	let at = start;
	const takeNumber = (): number => {
		const [value, finish] = readVarint(bytes, at);
		at = finish;
		return value < math.huge ? value : malformed();
	};
	const takeValue = ({ read }: Codec): unknown => {
		const [value, finish] = read(bytes, at, source);
		at = finish;
		// Without the instance that is a key, there is no telling what follows.
		return source.flaw === false ? value : malformed();
	};

	const editArray = (item: Codec, old: ReadonlyArray<defined>): unknown => {
		const list = new Array<defined>();
		let from = 0;
		for (let edit = takeNumber(); edit !== Edit.End; edit = takeNumber()) {
			if (edit === Edit.Change) list.push(takeChange(item, old[from++])!);
			else if (edit === Edit.Remove) from += takeNumber();
			else {
				for (const _ of $range(1, takeNumber())) list.push(edit === Edit.Keep ? old[from++] : takeValue(item)!);
			}
		}
		return list;
	};
	const takeChange = (own: Codec, old: unknown): unknown => {
		const container = containerOf(own, old);
		if (!container || takeNumber() === 0) return takeValue(own);
		if (container.kind === "array") return editArray(container.item, old as Array<defined>);
		const edited = table.clone(old as Map<unknown, unknown>);
		for (let edit = takeNumber(); edit !== Edit.End; edit = takeNumber()) {
			if (container.kind === "struct") {
				const field = container.fields[edit - 1];
				edited.set(field.name, takeChange(field.codec, edited.get(field.name)));
			} else {
				const key = takeValue(container.key);
				edited.set(key, edit === Edit.Remove ? undefined : takeChange(container.item, edited.get(key)));
			}
		}
		return edited;
	};
	return takeChange(codec, before);
}
