import { nearest } from "../problems/suggest";
import { booleanSchema, enumSchema, literalSchema, nothingSchema } from "./choices";
import { refuseArgument, type Codec } from "./codec";
import { arraySchema, mapSchema } from "./collections";
import { brickColorSchema, cframeSchema, color3Schema, dateTimeSchema, udim2Schema, vector2Schema } from "./datatypes";
import { instanceSchema } from "./instance";
import { floatSchema, integerSchema, numberSchema } from "./numbers";
import { structSchema } from "./struct";
import { bufferSchema, stringSchema } from "./text";
import type { SchemaLibrary } from "./types";
import { unionSchema } from "./union";
import { vector3Schema } from "./vector3";
import { optionalSchema, whereSchema } from "./wrappers";

const makers: Record<keyof SchemaLibrary, (...args: Array<defined>) => Codec> = {
	boolean: booleanSchema,
	number: numberSchema,
	float: floatSchema,
	integer: integerSchema,
	string: stringSchema,
	buffer: bufferSchema,
	literal: (...values) => literalSchema(values),
	optional: optionalSchema,
	array: arraySchema,
	map: mapSchema,
	struct: structSchema,
	union: (tag, ...members) => unionSchema(tag, members),
	Vector2: vector2Schema,
	Vector3: vector3Schema,
	CFrame: cframeSchema,
	Color3: color3Schema,
	UDim2: udim2Schema,
	BrickColor: brickColorSchema,
	DateTime: dateTimeSchema,
	enum: enumSchema,
	instance: instanceSchema,
	nothing: nothingSchema,
	where: whereSchema,
};

function refuseName(_: unknown, name: unknown): never {
	const names = [...(makers as unknown as Map<string, unknown>)].map(([known]) => known);
	const meant = nearest(tostring(name), names);
	refuseArgument(
		tostring(name),
		meant === undefined ? "to be a kind of schema" : `to be spelled ${meant}`,
		"an unknown name",
	);
}

/** `Lading.Schema`. Each function checks its own arguments, since Luau callers may have no type checking. */
export = table.freeze(setmetatable(makers, { __index: refuseName }));
