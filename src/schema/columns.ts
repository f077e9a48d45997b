//!native
//!optimize 2
import { malformed, type Field, type ItemPacker, type List } from "./codec";
import { templateOf } from "./read-fields";

type Rows = List<Record<string, unknown>>;

interface Column extends Field {
	/** For a field of one byte: the byte of each value that fits, so that one look-up both checks and packs a value. */
	readonly byteOf?: ReadonlyMap<unknown, number>;
	readonly valueOf?: ReadonlyArray<defined>;
}

function columnOf(field: Field): Column {
	const { shape, MaxBytes } = field.codec;
	let values: ReadonlyArray<defined> | undefined;
	if (shape.kind === "boolean") values = [false, true];
	else if (shape.kind === "literal") values = shape.values;
	else if (shape.kind === "integer" && MaxBytes === 1) {
		values = table.create(shape.max - shape.min + 1, shape.min).map((min, byte) => min + byte);
	}
	if (!values || MaxBytes !== 1) return field;
	return { ...field, valueOf: values, byteOf: new Map(values.map((value, byte) => [value, byte])) };
}

function writeByteColumn(
	out: buffer,
	start: number,
	rows: Rows,
	length: number,
	name: string,
	byteOf: ReadonlyMap<unknown, number>,
): number | undefined {
	const before = start - 1;
	// A buffer write costs more than a look-up, so four rows are packed into one write.
	for (const index of $range(1, length - 3, 4)) {
		const first = byteOf.get(rows[index][name]);
		const second = byteOf.get(rows[index + 1][name]);
		const third = byteOf.get(rows[index + 2][name]);
		const fourth = byteOf.get(rows[index + 3][name]);
		if (first === undefined || second === undefined || third === undefined || fourth === undefined) {
			return undefined;
		}
		buffer.writeu32(out, before + index, first + second * 2 ** 8 + third * 2 ** 16 + fourth * 2 ** 24);
	}
	for (const index of $range(length - (length % 4) + 1, length)) {
		const byte = byteOf.get(rows[index][name]);
		if (byte === undefined) return undefined;
		buffer.writeu8(out, before + index, byte);
	}
	return start + length;
}

function readByteColumn(
	bytes: buffer,
	start: number,
	rows: Rows,
	length: number,
	name: string,
	valueOf: ReadonlyArray<defined>,
): number {
	const before = start - 1;
	for (const index of $range(1, length)) {
		const value = valueOf[buffer.readu8(bytes, before + index)];
		if (value === undefined) malformed();
		rows[index][name] = value;
	}
	return start + length;
}

/** Packs an array of fixed-size structs one field at a time, so that the inner loops never branch on a field's type. */
export function inColumns(fields: ReadonlyArray<Field>, rowBytes: number): ItemPacker {
	const columns = fields.map(columnOf);
	const template = templateOf(fields);
	return {
		minBytes: rowBytes,
		maxBytes: rowBytes,
		write: (out, start, list, length, instances) => {
			// Counting the keys finds an unknown field. One that is offset by a missing field is refused below.
			let keys = 0;
			for (const index of $range(1, length)) {
				const row = list[index];
				if (!typeIs(row, "table")) return undefined;
				for (const [_] of row as Map<unknown, unknown>) keys += 1;
			}
			if (keys !== length * columns.size()) return undefined;

			let at: number | undefined = start;
			for (const { name, codec, byteOf } of columns) {
				if (byteOf) {
					at = writeByteColumn(out, at, list as Rows, length, name, byteOf);
					if (at === undefined) return undefined;
					continue;
				}
				const { write } = codec;
				for (const index of $range(1, length)) {
					at = write(out, at, (list as Rows)[index][name], instances);
					if (at === undefined) return undefined;
				}
			}
			return at;
		},
		read: (bytes, start, length, source) => {
			const rows = table.create(length) as unknown as Rows;
			for (const index of $range(1, length)) rows[index] = table.clone(template);
			let at = start;
			for (const { name, codec, valueOf } of columns) {
				if (valueOf) {
					at = readByteColumn(bytes, at, rows, length, name, valueOf);
					continue;
				}
				const { read } = codec;
				for (const index of $range(1, length)) {
					const [value, finish] = read(bytes, at, source);
					rows[index][name] = value;
					at = finish;
				}
			}
			return $tuple(rows, at);
		},
	};
}
