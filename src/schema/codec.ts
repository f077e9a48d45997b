import { describeValue } from "../problems/describe";
import { refuseFound } from "../problems/refuse-call";

/** Why a value does not fit. */
export interface Misfit {
	/** From the whole value to the part at fault, such as `.Items[2].Name`. */
	readonly path: string;
	readonly wanted: string;
	readonly value: unknown;
	/** Shown in place of the value, to explain the fault without revealing the value: `40 bytes long`. */
	readonly found?: string;
}

export type Flaw = "malformed" | "missing-instance";

/** What a reader needs besides the bytes. */
export interface Source {
	/** The message's instances as the engine delivered them, with a gap for each that this side lacks. */
	instances: ReadonlyMap<number, unknown>;
	instancesRead: number;
	/** True on a client. The server's values have been checked already, so no `where` predicate runs again. */
	readonly isTrusted: boolean;
	/** Set when a value was read to its end, but must not be used. Otherwise false, as a nil field is slower to read. */
	flaw: Flaw | false;
}

/** Returns where the value ends, or nothing if it does not fit. Throws only if `out` is too short. */
export type Write = (out: buffer, at: number, value: unknown, instances: Array<Instance>) => number | undefined;

/** Returns a value that fits, and where it ends. Throws at bytes that no `Write` gives. */
export type Read = (bytes: buffer, at: number, source: Source) => LuaTuple<[unknown, number]>;

/** An array that is indexed from 1, as in Luau, so that roblox-ts adds nothing to each index. */
export type List<T = unknown> = Record<number, T>;

/** Packs the items of an array. The array's length has been packed already. */
export interface ItemPacker {
	readonly minBytes: number;
	readonly maxBytes: number;
	readonly write: (
		out: buffer,
		at: number,
		list: List,
		length: number,
		instances: Array<Instance>,
	) => number | undefined;
	readonly read: (bytes: buffer, at: number, length: number, source: Source) => LuaTuple<[unknown, number]>;
}

export interface Field {
	readonly name: string;
	readonly codec: Codec;
}

/** The engine's datatypes that have a schema without arguments. */
export type DatatypeName = "Vector2" | "CFrame" | "Color3" | "UDim2" | "BrickColor" | "DateTime";

/** What a schema is made of, for the code that treats some kinds in their own way. */
export type Shape =
	| { readonly kind: "boolean" | "number" | "float" | "buffer" | "nothing" | "instance" | DatatypeName }
	| { readonly kind: "Vector3"; readonly isBounded: boolean }
	| { readonly kind: "enum"; readonly enumType: Enum }
	| { readonly kind: "string"; readonly maxBytes: number }
	| { readonly kind: "integer"; readonly min: number; readonly max: number }
	| { readonly kind: "literal"; readonly values: ReadonlyArray<defined> }
	| { readonly kind: "optional"; readonly inner: Codec }
	| { readonly kind: "where"; readonly inner: Codec; readonly accepts: (value: unknown) => boolean }
	| { readonly kind: "array"; readonly item: Codec; readonly maxLength: number }
	| { readonly kind: "map"; readonly key: Codec; readonly item: Codec; readonly maxSize: number }
	| { readonly kind: "struct"; readonly fields: ReadonlyArray<Field> }
	| {
			readonly kind: "union";
			readonly tag: string;
			readonly members: ReadonlyArray<Codec>;
			/** Each member's index in `members`, by the values of the tag that choose it. */
			readonly indexByTag: ReadonlyMap<unknown, number>;
	  };

export type ShapeOf<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }>;

/**
 * A schema, as Lading sees it. `write` is fast and only says that a value does not fit. `findMisfit` then finds why.
 */
export interface Codec {
	readonly shape: Shape;
	/** Two schemas with the same signature give their bytes the same meaning. */
	readonly signature: string;
	readonly minBytes: number;
	readonly MaxBytes: number;
	readonly maxInstances: number;
	readonly acceptsNil?: boolean;
	/** Whether values can be the keys of a map, because a value that arrives is equal to the one that was sent. */
	readonly isKey?: boolean;
	readonly write: Write;
	readonly read: Read;
	readonly findMisfit: (value: unknown) => Misfit | undefined;
}

const SCHEMA = {
	__tostring: (codec: Codec) => `Schema ${codec.signature}`,
	__call: (codec: Codec, value: unknown) => codec.findMisfit(value) === undefined,
};

export function defineCodec(codec: Codec): Codec {
	return table.freeze(setmetatable(codec, SCHEMA));
}

export function isCodec(value: unknown): value is Codec {
	return typeIs(value, "table") && getmetatable(value) === SCHEMA;
}

/** The sizes of a schema whose values all take the same room. */
export function fixedSize(bytes: number): Pick<Codec, "minBytes" | "MaxBytes" | "maxInstances"> {
	return { minBytes: bytes, MaxBytes: bytes, maxInstances: 0 };
}

export function misfit(value: unknown, wanted: string, found?: string): Misfit {
	return { path: "", wanted, value, found };
}

/** Turns the misfit of a field or an item into a misfit of the whole value, by extending its path. */
export function within(step: string, inner: Misfit | undefined): Misfit | undefined {
	return inner && { ...inner, path: `${step}${inner.path}` };
}

export function malformed(): never {
	error("malformed", 0);
}

/** Throws at a wrong argument to one of the schema functions. */
export function refuseArgument(call: string, wanted: string, found: string): never {
	refuseFound(`Schema.${call}`, wanted, found);
}

export function expectCodec(call: string, value: unknown, wanted = "a schema"): Codec {
	if (isCodec(value)) return value;
	refuseArgument(call, wanted, typeIs(value, "function") ? "a function that was not called" : describeValue(value));
}
