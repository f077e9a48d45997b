//!native
//!optimize 2

// The quick way to change a StateMap's entry, for the commonest kind of entry: a struct of small, plain fields.
//
// The usual way takes two passes. frozen/freeze.ts finds the fields that differ and checks them, and write-change.ts
// finds them again and writes them. A field's `write` refuses whatever does not fit, so here one pass does both. It gives
// the same value and the same change. At anything that is wrong it gives up, and leaves the usual way to say what.
import type { Codec, Read, Shape, Write } from "../../schema/codec";
import { Edit, MAX_ONE_BYTE, MAX_SMALL_FIELD_BYTES, PLAIN_HEAD, Update } from "../wire/patch";
import { trustedSource, type Writer } from "../wire/writer";

type Table = Map<unknown, unknown>;

/**
 * Writes the update that gives an entry the user's value, and returns a frozen copy of that value. It writes nothing if
 * it returns `old`, for a value that is no different, or nil, for one that does not fit.
 */
export type WriteFlatChange = (writer: Writer, key: unknown, old: unknown, given: unknown) => unknown;

interface FlatField {
	readonly index: number;
	readonly write: Write;
	/** For a float, so that the server keeps the very number that clients get. */
	readonly readRounded: Read | false;
}

/** Each of these can be changed in place, may be absent, travels beside the bytes, or runs the user's code. */
const NOT_PLAIN = new Set<Shape["kind"]>([
	"struct",
	"array",
	"map",
	"union",
	"buffer",
	"optional",
	"nothing",
	"instance",
	"where",
]);
const NO_INSTANCES = new Array<Instance>();
const source = trustedSource(NO_INSTANCES);

function isPlain({ shape, MaxBytes }: Codec): boolean {
	return !NOT_PLAIN.has(shape.kind) && MaxBytes <= MAX_SMALL_FIELD_BYTES;
}

/** Nothing for a schema that is no such struct. Updates must name its entries by their keys, and not by numbers. */
export function flatChangeWriterOf(keyCodec: Codec, { shape, MaxBytes }: Codec): WriteFlatChange | undefined {
	if (shape.kind !== "struct" || !isPlain(keyCodec)) return undefined;
	const fieldCount = shape.fields.size();
	if (fieldCount > MAX_ONE_BYTE || !shape.fields.every(({ codec }) => isPlain(codec))) return undefined;

	const fields = new Map<unknown, FlatField>();
	shape.fields.forEach(({ name, codec }, place) => {
		fields.set(name, {
			index: place + 1,
			write: codec.write,
			readRounded: codec.shape.kind === "float" && codec.read,
		});
	});
	const writeKey = keyCodec.write;
	// The update's kind, the head and the end take a byte each, and so does each field's index.
	const room = 3 + keyCodec.MaxBytes + fieldCount + MaxBytes;

	return (writer, key, old, given) => {
		if (writer.size + room > buffer.len(writer.bytes)) writer.reserve(room);
		const { bytes, size } = writer;
		buffer.writeu8(bytes, size, Update.Change);
		let at = writeKey(bytes, size + 1, key, NO_INSTANCES)! + 1;
		buffer.writeu8(bytes, at - 1, PLAIN_HEAD);

		let copy: Table | undefined;
		let absent = fieldCount;
		for (const [name, item] of pairs(given as Table)) {
			absent -= 1;
			if (item === (old as Table).get(name)) continue;
			const field = fields.get(name);
			if (!field) return undefined;
			const finish = field.write(bytes, at + 1, item, NO_INSTANCES);
			if (finish === undefined) return undefined;
			let kept: unknown = item;
			if (field.readRounded) {
				[kept] = field.readRounded(bytes, at + 1, source);
				if (kept === (old as Table).get(name)) continue;
			}
			buffer.writeu8(bytes, at, field.index);
			at = finish;
			(copy ??= table.clone(old as Table)).set(name, kept);
		}
		if (absent > 0) return undefined;
		if (!copy) return old;
		buffer.writeu8(bytes, at, Edit.End);
		writer.size = at + 1;
		return table.freeze(copy);
	};
}
