//!native
//!optimize 2
import { readBits, writeBits } from "./bits";
import type { Codec, ItemPacker, List } from "./codec";
import { inColumns } from "./columns";

const BITS: ItemPacker = { minBytes: 1 / 8, maxBytes: 1 / 8, write: writeBits, read: readBits };

function oneByOne({ minBytes, MaxBytes, write, read }: Codec): ItemPacker {
	return {
		minBytes,
		maxBytes: MaxBytes,
		write: (out, start, list, length, instances) => {
			let at: number | undefined = start;
			for (const index of $range(1, length)) {
				at = write(out, at, list[index], instances);
				if (at === undefined) return undefined;
			}
			return at;
		},
		read: (bytes, start, length, source) => {
			const list = table.create(length) as List;
			let at = start;
			for (const index of $range(1, length)) {
				const [value, finish] = read(bytes, at, source);
				list[index] = value;
				at = finish;
			}
			return $tuple(list, at);
		},
	};
}

export function packItems(item: Codec): ItemPacker {
	const { shape, minBytes, MaxBytes } = item;
	if (shape.kind === "boolean") return BITS;
	const fitsColumns =
		shape.kind === "struct" && minBytes === MaxBytes && shape.fields.every(({ codec }) => !codec.acceptsNil);
	return fitsColumns ? inColumns(shape.fields, MaxBytes) : oneByOne(item);
}
