//!native
//!optimize 2
import type { Codec, Field, Write } from "./codec";

interface IntegerSlot {
	readonly offset: number;
	readonly min: number;
	readonly span: number;
}

interface Slot {
	readonly write: Write;
	/** The field's place in the struct's bytes. Absent if the place depends on the sizes of earlier fields. */
	readonly offset?: number;
}

/** Whether a field is always there and always the same size, so that its place in the bytes is known. */
function isPlaced({ minBytes, MaxBytes, maxInstances, acceptsNil }: Codec): boolean {
	return minBytes === MaxBytes && maxInstances === 0 && !acceptsNil;
}

/** The order of a struct's bytes: the fields whose places are known, and then the rest. */
export function inWireOrder(fields: ReadonlyArray<Field>): Array<Field> {
	return [...fields.filter(({ codec }) => isPlaced(codec)), ...fields.filter(({ codec }) => !isPlaced(codec))];
}

/**
 * Writes a struct whose fields are in wire order. It goes by the table's own keys, so that finding an unknown one costs
 * nothing more. The commonest kinds are written in place, since a call for each would cost more than the work.
 */
export function writerOf(fields: ReadonlyArray<Field>): Write {
	const integers = new Map<unknown, IntegerSlot>();
	const vectors = new Map<unknown, number>();
	const others = new Map<unknown, Slot>();
	const unplaced = new Array<Field>();
	let text: { readonly name: string; readonly maxBytes: number } | undefined;
	let offset = 0;
	for (const field of fields) {
		const { name, codec } = field;
		const { shape, minBytes, write } = codec;
		if (isPlaced(codec)) {
			if (shape.kind === "integer" && minBytes <= 2) {
				integers.set(name, { offset, min: shape.min, span: shape.max - shape.min });
			} else if (shape.kind === "Vector3" && !shape.isBounded) vectors.set(name, offset);
			else others.set(name, { write, offset });
			offset += minBytes;
		} else if (shape.kind === "string" && minBytes === 1 && !text && unplaced.isEmpty()) {
			// The first field of varying size also starts at a known place, right after the fixed fields.
			text = { name, maxBytes: shape.maxBytes };
		} else {
			others.set(name, { write });
			unplaced.push(field);
		}
	}
	const [placedBytes, textName, maxTextBytes] = [offset, text?.name, text?.maxBytes ?? 0];
	const placedCount = fields.size() - unplaced.size();
	const hasUnplaced = !unplaced.isEmpty();

	return (out, start, value, instances) => {
		if (type(value) !== "table") return undefined;
		let at: number | undefined = start + placedBytes;
		let missing = placedCount;
		for (const [key, item] of value as Map<unknown, unknown>) {
			const kind = type(item);
			missing -= 1;
			if (kind === "number") {
				const slot = integers.get(key);
				if (slot) {
					const distance = (item as number) - slot.min;
					const span = slot.span;
					if (!(distance >= 0 && distance <= span && (item as number) % 1 === 0)) return undefined;
					if (span < 256) buffer.writeu8(out, start + slot.offset, distance);
					else buffer.writeu16(out, start + slot.offset, distance);
					continue;
				}
			} else if (kind === "vector") {
				let own = vectors.get(key);
				if (own !== undefined) {
					const x = (item as Vector3).X;
					const y = (item as Vector3).Y;
					const z = (item as Vector3).Z;
					if ((x + y + z) * 0 !== 0) return undefined;
					own += start;
					buffer.writef32(out, own, x);
					buffer.writef32(out, own + 4, y);
					buffer.writef32(out, own + 8, z);
					continue;
				}
			} else if (key === textName && kind === "string") {
				const length = (item as string).size();
				if (length > maxTextBytes || utf8.len(item as string)[0] === undefined) return undefined;
				buffer.writeu8(out, at, length);
				at += 1;
				buffer.writestring(out, at, item as string);
				at += length;
				continue;
			}
			const slot = others.get(key);
			if (!slot) return undefined;
			if (slot.offset === undefined) missing += 1;
			else if (slot.write(out, start + slot.offset, item, instances) === undefined) return undefined;
		}
		if (missing !== 0) return undefined;
		if (!hasUnplaced) return at;
		for (const field of unplaced) {
			at = field.codec.write(out, at, rawget(value, field.name), instances);
			if (at === undefined) return undefined;
		}
		return at;
	};
}
