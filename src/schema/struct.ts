import { describeValue } from "../problems/describe";
import { nearest } from "../problems/suggest";
import { defineCodec, expectCodec, isCodec, misfit, refuseArgument, within } from "./codec";
import type { Codec, Field, Misfit } from "./codec";
import { readerOf } from "./read-fields";
import { inWireOrder, writerOf } from "./write-fields";

function expectFields(given: unknown): Array<Field> {
	if (!typeIs(given, "table") || isCodec(given)) {
		refuseArgument("struct", "a table of fields", isCodec(given) ? "a schema" : describeValue(given));
	}
	const fields = new Array<Field>();
	for (const [name, schema] of pairs(given as Map<unknown, unknown>)) {
		if (!typeIs(name, "string")) refuseArgument("struct", "fields with names", `the key ${describeValue(name)}`);
		fields.push({ name, codec: expectCodec("struct", schema, `a schema for ${name}`) });
	}
	// The order of a table's keys need not be the same on both sides.
	return fields.sort((left, right) => left.name < right.name);
}

function findUnknownField(value: object, names: ReadonlyArray<string>): Misfit | undefined {
	for (const [key, item] of pairs(value as Map<unknown, unknown>)) {
		if (names.includes(key as string)) continue;
		if (!typeIs(key, "string")) return within(`[${describeValue(key)}]`, misfit(item, "left out"));
		const meant = nearest(key, names);
		return within(
			`.${key}`,
			misfit(item, meant === undefined ? "left out" : `named ${meant}`, "not a known field"),
		);
	}
	return undefined;
}

export function structSchema(given: unknown): Codec {
	const fields = expectFields(given);
	const names = fields.map(({ name }) => name);
	const ordered = inWireOrder(fields);
	const total = (sizeOf: (codec: Codec) => number) => fields.reduce((sum, { codec }) => sum + sizeOf(codec), 0);
	return defineCodec({
		shape: { kind: "struct", fields },
		signature: `struct(${fields.map(({ name, codec }) => `${name}=${codec.signature}`).join(",")})`,
		minBytes: total(({ minBytes }) => minBytes),
		MaxBytes: total(({ MaxBytes }) => MaxBytes),
		maxInstances: total(({ maxInstances }) => maxInstances),
		write: writerOf(ordered),
		read: readerOf(ordered),
		findMisfit: (value) => {
			if (!typeIs(value, "table")) return misfit(value, "a table");
			let found = findUnknownField(value, names);
			for (const { name, codec } of fields) found ??= within(`.${name}`, codec.findMisfit(rawget(value, name)));
			return found;
		},
	});
}
