//!native
//!optimize 2
import type { Field, Read } from "./codec";

/**
 * A reader without a loop, for a struct of few fields. There, a loop and a table copy would cost more than the reading.
 */
function smallReaderOf(fields: ReadonlyArray<Field>): Read | undefined {
	const [name1, name2, name3, name4] = fields.map(({ name }) => name);
	const [read1, read2, read3, read4] = fields.map(({ codec }) => codec.read);
	const readers: Array<Read> = [
		(bytes, start, source) => {
			const [first, finish] = read1(bytes, start, source);
			return $tuple({ [name1]: first }, finish);
		},
		(bytes, start, source) => {
			const [first, at2] = read1(bytes, start, source);
			const [second, finish] = read2(bytes, at2, source);
			return $tuple({ [name1]: first, [name2]: second }, finish);
		},
		(bytes, start, source) => {
			const [first, at2] = read1(bytes, start, source);
			const [second, at3] = read2(bytes, at2, source);
			const [third, finish] = read3(bytes, at3, source);
			return $tuple({ [name1]: first, [name2]: second, [name3]: third }, finish);
		},
		(bytes, start, source) => {
			const [first, at2] = read1(bytes, start, source);
			const [second, at3] = read2(bytes, at2, source);
			const [third, at4] = read3(bytes, at3, source);
			const [fourth, finish] = read4(bytes, at4, source);
			return $tuple({ [name1]: first, [name2]: second, [name3]: third, [name4]: fourth }, finish);
		},
	];
	return readers[fields.size() - 1];
}

/** A table to clone for each struct. The clone has room for every field, where a new table would have to grow. */
export function templateOf(fields: ReadonlyArray<Field>): Record<string, unknown> {
	const template: Record<string, unknown> = {};
	for (const { name } of fields) template[name] = false;
	return template;
}

function largeReaderOf(fields: ReadonlyArray<Field>): Read {
	const template = templateOf(fields);
	return (bytes, start, source) => {
		const value = table.clone(template);
		let at = start;
		for (const field of fields) {
			const [item, finish] = field.codec.read(bytes, at, source);
			value[field.name] = item;
			at = finish;
		}
		return $tuple(value, at);
	};
}

/** Reads a struct whose fields are in this order. */
export function readerOf(fields: ReadonlyArray<Field>): Read {
	return smallReaderOf(fields) ?? largeReaderOf(fields);
}
