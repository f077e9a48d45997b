//!native
//!optimize 2
import { malformed, type Codec, type Field, type Read, type Write } from "./codec";

// A struct's bytes are its fields of a fixed size, each at its own offset, and then the others in order of name.
// The commonest kinds are handled in place, since a call for each field would cost more than the work.

const enum Step {
	Byte,
	TwoBytes,
	Vector3,
	ShortString,
	/** Any other field of a fixed size. */
	Fixed,
	/** The first of varying size, whose start is known too. */
	Leading,
	/** One that must wait its turn, or may be absent from the table. */
	Trailing,
}

interface Slot {
	readonly name: string;
	readonly step: Step;
	readonly offset: number;
	readonly min: number;
	readonly max: number;
	readonly write: Write;
	readonly read: Read;
}

function isFixed({ minBytes, MaxBytes, maxInstances, acceptsNil }: Codec): boolean {
	return minBytes === MaxBytes && maxInstances === 0 && !acceptsNil;
}

function slotOf({ name, codec }: Field, offset: number, fallback: Step): Slot {
	const { shape, minBytes, write, read } = codec;
	const slot = { name, step: fallback, offset, min: 0, max: 0, write, read };
	if (shape.kind === "integer" && minBytes <= 2) {
		return { ...slot, step: minBytes === 1 ? Step.Byte : Step.TwoBytes, min: shape.min, max: shape.max };
	}
	if (shape.kind === "string" && minBytes === 1 && fallback === Step.Leading) {
		return { ...slot, step: Step.ShortString, max: shape.maxBytes };
	}
	return shape.kind === "Vector3" ? { ...slot, step: Step.Vector3 } : slot;
}

export function packFields(fields: ReadonlyArray<Field>): Pick<Codec, "write" | "read"> {
	const slots = new Array<Slot>();
	let offset = 0;
	for (const field of fields.filter(({ codec }) => isFixed(codec))) {
		slots.push(slotOf(field, offset, Step.Fixed));
		offset += field.codec.MaxBytes;
	}
	const fixedBytes = offset;
	fields
		.filter(({ codec }) => !isFixed(codec))
		.forEach((field, place) => {
			slots.push(
				slotOf(field, fixedBytes, place === 0 && !field.codec.acceptsNil ? Step.Leading : Step.Trailing),
			);
		});
	return { write: writerOf(slots, fixedBytes), read: readerOf(slots, fixedBytes) };
}

/** Goes by the table's own keys, so that finding an unknown one costs nothing more. */
function writerOf(slots: ReadonlyArray<Slot>, fixedBytes: number): Write {
	const byName = new Map<unknown, Slot>(slots.map((slot) => [slot.name, slot]));
	const trailing = slots.filter(({ step }) => step === Step.Trailing);
	const hasTrailing = !trailing.isEmpty();
	const placedCount = slots.size() - trailing.size();
	return (out, start, value, instances) => {
		if (!typeIs(value, "table")) return undefined;
		let at: number | undefined = start + fixedBytes;
		let missing = placedCount;
		for (const [key, item] of pairs(value as Map<unknown, unknown>)) {
			const slot = byName.get(key);
			if (slot === undefined) return undefined;
			const step = slot.step;
			if (step === Step.Byte) {
				const min = slot.min;
				if (!(typeIs(item, "number") && item >= min && item <= slot.max && item % 1 === 0)) return undefined;
				buffer.writeu8(out, start + slot.offset, item - min);
			} else if (step === Step.TwoBytes) {
				const min = slot.min;
				if (!(typeIs(item, "number") && item >= min && item <= slot.max && item % 1 === 0)) return undefined;
				buffer.writeu16(out, start + slot.offset, item - min);
			} else if (step === Step.Vector3) {
				if (!typeIs(item, "Vector3")) return undefined;
				const { X: x, Y: y, Z: z } = item;
				if ((x + y + z) * 0 !== 0) return undefined;
				const own = start + slot.offset;
				buffer.writef32(out, own, x);
				buffer.writef32(out, own + 4, y);
				buffer.writef32(out, own + 8, z);
			} else if (step === Step.ShortString) {
				if (!typeIs(item, "string")) return undefined;
				const length = item.size();
				if (length > slot.max || utf8.len(item)[0] === undefined) return undefined;
				buffer.writeu8(out, at, length);
				buffer.writestring(out, at + 1, item);
				at += length + 1;
			} else if (step === Step.Fixed) {
				if (slot.write(out, start + slot.offset, item, instances) === undefined) return undefined;
			} else if (step === Step.Leading) {
				at = slot.write(out, at, item, instances);
				if (at === undefined) return undefined;
			} else {
				continue;
			}
			missing -= 1;
		}
		if (missing !== 0) return undefined;
		if (!hasTrailing) return at;
		for (const slot of trailing) {
			at = slot.write(out, at, rawget(value, slot.name), instances);
			if (at === undefined) return undefined;
		}
		return at;
	};
}

function readerOf(slots: ReadonlyArray<Slot>, fixedBytes: number): Read {
	// A copy of this has room for every field, which a new table would have to grow into.
	const template = new Map<string, unknown>(slots.map(({ name }) => [name, false]));
	return (bytes, start, source) => {
		const value = table.clone(template);
		let at = start + fixedBytes;
		for (const slot of slots) {
			const step = slot.step;
			if (step === Step.Byte) {
				const item = buffer.readu8(bytes, start + slot.offset) + slot.min;
				if (item > slot.max) malformed();
				value.set(slot.name, item);
			} else if (step === Step.TwoBytes) {
				const item = buffer.readu16(bytes, start + slot.offset) + slot.min;
				if (item > slot.max) malformed();
				value.set(slot.name, item);
			} else if (step === Step.Vector3) {
				const own = start + slot.offset;
				const x = buffer.readf32(bytes, own);
				const y = buffer.readf32(bytes, own + 4);
				const z = buffer.readf32(bytes, own + 8);
				if ((x + y + z) * 0 !== 0) malformed();
				value.set(slot.name, new Vector3(x, y, z));
			} else if (step === Step.ShortString) {
				const length = buffer.readu8(bytes, at);
				const item = buffer.readstring(bytes, at + 1, length);
				if (length > slot.max || utf8.len(item)[0] === undefined) malformed();
				value.set(slot.name, item);
				at += length + 1;
			} else if (step === Step.Fixed) {
				const [item] = slot.read(bytes, start + slot.offset, source);
				value.set(slot.name, item);
			} else {
				const [item, finish] = slot.read(bytes, at, source);
				value.set(slot.name, item);
				at = finish;
			}
		}
		return $tuple(value, at);
	};
}
