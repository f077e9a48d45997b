//!native
//!optimize 2

// Compares two checked values, and writes the change between them as wire/patch.ts describes. The values usually share
// their unchanged tables, so most comparisons end at `==`. The functions are built once for a schema, which has no
// `where` in it, so every part fits.
import type { Codec, Field, ShapeOf, Write } from "../../schema/codec";
import { Edit, MAX_ONE_BYTE, MAX_SMALL_FIELD_BYTES, PLAIN_HEAD, REPLACED, tableShapeOf } from "../wire/patch";
import { isSame } from "../wire/plain-values";
import type { Writer } from "../wire/writer";

type Table = ReadonlyMap<unknown, unknown>;
type List = ReadonlyArray<defined>;

/** Writes what turns `before` into `after`. */
export type WriteChange = (writer: Writer, before: unknown, after: unknown) => void;

// How many items may be added or removed in one place, unless that is the only change in the array's length.
const LOOK_AHEAD = 8;

/** How many places after `from` the list has this item. `likely` is tried first, however far it is. */
function distanceTo(item: defined, list: List, from: number, likely: number): number | undefined {
	if (likely > 0 && isSame(item, list[from + likely])) return likely;
	for (const distance of $range(1, LOOK_AHEAD)) if (isSame(item, list[from + distance])) return distance;
	return undefined;
}

/** How many items in a row are the same, from these places on. */
function countKept(before: List, from: number, after: List, to: number): number {
	const offset = from - to;
	// From 1, so that the compiler adds nothing to an index.
	const [old, items] = [before, after] as unknown as [Record<number, unknown>, Record<number, unknown>];
	for (const index of $range(to + 1, after.size())) {
		if (old[index + offset] !== items[index] && !isSame(old[index + offset], items[index])) return index - to - 1;
	}
	return after.size() - to;
}

function writeArrayEdits(writer: Writer, item: Codec, writeItem: WriteChange, before: List, after: List): void {
	let [from, to] = [0, 0];
	const edit = (kind: Edit, count: number): void => {
		writer.appendVarint(kind);
		writer.appendVarint(count);
	};
	while (to < after.size()) {
		const kept = countKept(before, from, after, to);
		if (kept > 0) {
			edit(Edit.Keep, kept);
			from += kept;
			to += kept;
			continue;
		}
		const surplus = before.size() - from - (after.size() - to);
		// Among small numbers an equal one is always near, so first see whether only this item has changed.
		const isAligned = surplus === 0 && isSame(before[from + 1], after[to + 1]);
		const removed = isAligned ? undefined : distanceTo(after[to], before, from, surplus);
		if (removed !== undefined) {
			edit(Edit.Remove, removed);
			from += removed;
			continue;
		}
		const isPastEnd = from >= before.size();
		const added = isPastEnd ? -surplus : isAligned ? undefined : distanceTo(before[from], after, to, -surplus);
		if (added !== undefined) {
			edit(Edit.Add, added);
			for (const _ of $range(1, added)) writer.append(item, after[to++]);
			continue;
		}
		writer.appendVarint(Edit.Change);
		writeItem(writer, before[from++], after[to++]);
	}
}

/** Two equal buffers are not `==`. */
function hasBuffer({ shape }: Codec): boolean {
	return shape.kind === "optional" ? hasBuffer(shape.inner) : shape.kind === "buffer";
}

/** This is most of what a StateMap's change costs, so small fields that are no tables go straight into the buffer. */
function structWriter(fields: ReadonlyArray<Field>, head: number): WriteChange {
	const small = new Array<{ readonly index: number; readonly name: string; readonly write: Write }>();
	const others = new Array<{ readonly index: number; readonly name: string; readonly writeChange: WriteChange }>();
	let room = 2;
	fields.forEach(({ name, codec }, place) => {
		const index = place + 1;
		const isLeaf = !tableShapeOf(codec) && !hasBuffer(codec);
		if (isLeaf && index <= MAX_ONE_BYTE && codec.MaxBytes <= MAX_SMALL_FIELD_BYTES) {
			small.push({ index, name, write: codec.write });
			room += 1 + codec.MaxBytes;
		} else others.push({ index, name, writeChange: changeWriterOf(codec) });
	});
	const hasOthers = !others.isEmpty();
	return (writer, before, after) => {
		if (writer.size + room > buffer.len(writer.bytes)) writer.reserve(room);
		const { bytes, size } = writer;
		buffer.writeu8(bytes, size, head);
		let at = size + 1;
		for (const field of small) {
			const { name } = field;
			const item = (after as Table).get(name);
			if (item === (before as Table).get(name)) continue;
			buffer.writeu8(bytes, at, field.index);
			at = field.write(bytes, at + 1, item, writer.instances)!;
		}
		if (!hasOthers) {
			buffer.writeu8(bytes, at, Edit.End);
			writer.size = at + 1;
			return;
		}
		writer.size = at;
		for (const { index, name, writeChange } of others) {
			const [old, item] = [(before as Table).get(name), (after as Table).get(name)];
			if (old === item || isSame(old, item)) continue;
			writer.appendVarint(index);
			writeChange(writer, old, item);
		}
		writer.appendVarint(Edit.End);
	};
}

function mapWriter(shape: ShapeOf<"map">, head: number, replace: WriteChange): WriteChange {
	const writeItem = changeWriterOf(shape.item);
	return (writer, before, after) => {
		const removed = new Array<defined>();
		let keepsAny = false;
		for (const [key] of before as Table) {
			if ((after as Table).has(key)) keepsAny = true;
			else removed.push(key!);
		}
		// An instance is often removed because it has gone, and then a client could not tell which key was meant.
		if (!keepsAny || (shape.key.maxInstances > 0 && !removed.isEmpty())) return replace(writer, before, after);

		writer.appendVarint(head);
		for (const key of removed) writer.appendTagged(Edit.Remove, shape.key, key);
		for (const [key, item] of after as Table) {
			const old = (before as Table).get(key);
			if (old === item || isSame(old, item)) continue;
			writer.appendTagged(old === undefined ? Edit.Add : Edit.Change, shape.key, key);
			if (old === undefined) writer.append(shape.item, item);
			else writeItem(writer, old, item);
		}
		writer.appendVarint(Edit.End);
	};
}

/** `outer` is the schema that a replaced value is written by, which may be an `optional` or a union around `codec`. */
export function changeWriterOf(codec: Codec, outer = codec, head = PLAIN_HEAD): WriteChange {
	const { shape } = codec;
	if (!tableShapeOf(codec)) return (writer, _, after) => writer.append(codec, after);
	const replace: WriteChange = (writer, _, after) => {
		writer.appendVarint(REPLACED);
		writer.append(outer, after);
	};
	if (shape.kind === "struct") return head <= MAX_ONE_BYTE ? structWriter(shape.fields, head) : replace;
	if (shape.kind === "optional") {
		const edit = changeWriterOf(shape.inner, outer);
		return (writer, before, after) =>
			(before === undefined || after === undefined ? replace : edit)(writer, before, after);
	}
	if (shape.kind === "union") {
		const { tag, indexByTag } = shape;
		const editors = shape.members.map((member, index) => changeWriterOf(member, outer, PLAIN_HEAD + index));
		return (writer, before, after) => {
			const index = indexByTag.get((after as Table).get(tag))!;
			const isSameMember = indexByTag.get((before as Table).get(tag)) === index;
			(isSameMember ? editors[index] : replace)(writer, before, after);
		};
	}
	if (shape.kind === "map") return mapWriter(shape, head, replace);
	const { item } = shape as ShapeOf<"array">;
	const writeItem = changeWriterOf(item);
	return (writer, before, after) => {
		writer.appendVarint(head);
		writeArrayEdits(writer, item, writeItem, before as List, after as List);
		writer.appendVarint(Edit.End);
	};
}
