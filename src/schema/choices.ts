//!native
//!optimize 2
import { describeValue } from "../problems/describe";
import { defineCodec, fixedSize, misfit, refuseArgument, type Codec } from "./codec";
import { readCount, widthOf, writeCount } from "./counts";

const MAX_CHOICES_SHOWN = 8;

export function booleanSchema(): Codec {
	return defineCodec({
		shape: { kind: "boolean" },
		signature: "boolean",
		...fixedSize(1),
		isKey: true,
		write: (out, at, value) => {
			if (!typeIs(value, "boolean")) return undefined;
			buffer.writeu8(out, at, value ? 1 : 0);
			return at + 1;
		},
		read: (bytes, at) => $tuple(readCount(bytes, at, 1, 1) === 1, at + 1),
		findMisfit: (value) => (typeIs(value, "boolean") ? undefined : misfit(value, "true or false")),
	});
}

export function nothingSchema(): Codec {
	return defineCodec({
		shape: { kind: "nothing" },
		signature: "nothing",
		...fixedSize(0),
		acceptsNil: true,
		write: (_out, at, value) => (value === undefined ? at : undefined),
		read: (_bytes, at) => $tuple(undefined, at),
		findMisfit: (value) => (value === undefined ? undefined : misfit(value, "left out")),
	});
}

/** `"a", "b" or "c"` */
export function listChoices(values: ReadonlyArray<defined>): string {
	const shown = values.filter((_, index) => index < MAX_CHOICES_SHOWN).map(describeValue);
	if (values.size() > shown.size()) shown.push(`one of ${values.size() - shown.size()} more`);
	const last = shown.pop()!;
	return shown.isEmpty() ? last : `${shown.join(", ")} or ${last}`;
}

/** A literal is sent as its index in the list, which takes no bytes if the list has one value. */
export function literalSchema(values: ReadonlyArray<defined>): Codec {
	if (values.isEmpty()) refuseArgument("literal", "at least one value", "none");
	const places = new Map<unknown, number>();
	values.forEach((value, place) => {
		const isLiteral = typeIs(value, "string") || typeIs(value, "boolean") || typeIs(value, "number");
		if (!isLiteral || (typeIs(value, "number") && value - value !== 0) || places.has(value)) {
			refuseArgument("literal", "strings, finite numbers or booleans, each once", describeValue(value));
		}
		places.set(value, place);
	});
	const last = values.size() - 1;
	const width = last === 0 ? 0 : widthOf(last);
	return defineCodec({
		shape: { kind: "literal", values },
		signature: `literal(${values.map((value) => (typeIs(value, "string") ? "%q".format(value) : `${value}`)).join(",")})`,
		...fixedSize(width),
		isKey: true,
		write: (out, at, value) => {
			const place = places.get(value);
			if (place === undefined) return undefined;
			return width === 0 ? at : writeCount(out, at, width, place);
		},
		read: (bytes, at) => $tuple(values[width === 0 ? 0 : readCount(bytes, at, width, last)], at + width),
		findMisfit: (value) => (places.has(value) ? undefined : misfit(value, listChoices(values))),
	});
}

/** An item is sent as its `Value`, in a fixed width, since the two sides may run engines whose enums differ. */
export function enumSchema(given: unknown): Codec {
	if (typeOf(given) !== "Enum") refuseArgument("enum", "an enum, such as Enum.Material", describeValue(given));
	const items = new Map<number, EnumItem>();
	for (const item of (given as Enum).GetEnumItems()) items.set(item.Value, item);
	const fits = (value: unknown): value is EnumItem => typeIs(value, "EnumItem") && value.EnumType === given;
	return defineCodec({
		shape: { kind: "enum", enumType: given as Enum },
		signature: `enum(${given})`,
		...fixedSize(4),
		isKey: true,
		write: (out, at, value) => {
			if (!fits(value)) return undefined;
			buffer.writei32(out, at, value.Value);
			return at + 4;
		},
		read: (bytes, at, source) => {
			const item = items.get(buffer.readi32(bytes, at));
			// An honest sender may know an item that this side does not, so what follows is still read.
			if (!item) source.flaw ||= "malformed";
			return $tuple(item ?? false, at + 4);
		},
		findMisfit: (value) =>
			fits(value)
				? undefined
				: misfit(value, `an item of Enum.${given}`, typeIs(value, "EnumItem") ? tostring(value) : undefined),
	});
}
