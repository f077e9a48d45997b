import { engineTypeOf, notAMember, notImplemented } from "./userdata";
import { convertFirst } from "./varargs";

declare function newproxy(withMetatable: true): object;

type Operator = "__add" | "__sub" | "__mul" | "__div" | "__idiv" | "__unm";

/** What a datatype has beyond its fields, which scripts read by their own names. */
export interface Shape<Fields> {
	readonly getters?: Readonly<Record<string, (fields: Fields) => unknown>>;
	readonly setters?: Readonly<Record<string, (fields: Writable<Fields>, value: unknown) => void>>;
	readonly methods?: Readonly<Record<string, (fields: Fields, ...args: Array<never>) => unknown>>;
	/** Old spellings, each with today's. */
	readonly aliases?: Readonly<Record<string, string>>;
	readonly operators?: { readonly [Name in Operator]?: (left: unknown, right: unknown) => unknown };
	readonly text: (fields: Fields) => string;
	/**
	 * For a datatype that games use all the time, whose fields never change and are never nil. A script then reads them
	 * without a call, and before any getter of the same name.
	 */
	readonly equals?: (left: Fields, right: Fields) => boolean;
}

type Metamethods = { [Name in Operator | "__index" | "__newindex" | "__eq" | "__tostring"]?: unknown };

/** Each value needs a metatable of its own, and filling the metatable is most of a value's cost. So it has few fields. */
interface Metatable<Fields> extends Metamethods {
	engineType: string;
	/** Left out where the fields are the `__index`. */
	target?: Fields;
}

const metatableOf = <Fields>(value: unknown) => getmetatable(value as object) as Metatable<Fields>;
const targetOf = <Fields>(value: unknown): Fields => metatableOf<Fields>(value).target!;
const indexOf = <Fields>(value: unknown): Fields => metatableOf(value).__index as Fields;

/** Lists count as equal by their items. */
function haveSameFields(left: object, right: object): boolean {
	for (const [key, value] of left as Map<unknown, unknown>) {
		const other = (right as Map<unknown, unknown>).get(key);
		if (value === other) continue;
		if (!typeIs(value, "table") || !typeIs(other, "table") || !haveSameFields(value, other)) return false;
	}
	for (const [key] of right as Map<unknown, unknown>) if (!(left as Map<unknown, unknown>).has(key)) return false;
	return true;
}

/** One of Roblox's value types. Scripts hold a `Value`, which is a userdata around the `Fields`. */
export class Datatype<Value, Fields extends object> {
	/** The new value keeps `fields` itself, and no copy. */
	readonly create: (fields: Fields) => Value;
	/** For a value that is known to be of this type. */
	readonly unwrap: (value: unknown) => Fields;
	readonly fieldsOf: (value: unknown) => Fields | undefined;
	readonly expect: (value: unknown) => Fields;

	constructor(
		readonly name: string,
		{ getters = {}, setters = {}, methods = {}, aliases = {}, operators = {}, text, equals }: Shape<Fields>,
	) {
		const exposed = new Map<string, Callback>();
		for (const [key, method] of pairs(methods)) {
			const unwrapReceiver = (first: unknown): Fields =>
				this.fieldsOf(first) ?? error(`Expected ':' not '.' calling member function ${key}`, 0);
			exposed.set(key, convertFirst(unwrapReceiver, method));
		}
		const readMember = (fields: Fields, spelling: unknown): unknown => {
			const key = aliases[spelling as string] ?? (spelling as string);
			if (key in getters) return getters[key](fields);
			return rawget(fields, key) ?? exposed.get(key) ?? notAMember(key, name);
		};
		const { __add, __sub, __mul, __div, __idiv, __unm } = operators;
		// Gives the fields all the other members, where they are the `__index`.
		const fieldsMetatable = { __index: readMember } as LuaMetatable<Fields>;
		const __index = (value: unknown, key: string) => readMember(targetOf(value), key);
		const unwrap = (value: unknown): Fields => (equals ? indexOf(value) : targetOf(value));
		const __newindex = (value: unknown, key: string, assigned: unknown) => {
			if (!(key in setters)) error(`${key} cannot be assigned to`, 0);
			setters[key](unwrap(value), assigned);
		};
		const __eq = equals
			? (left: unknown, right: unknown) => equals(indexOf(left), indexOf(right))
			: (left: unknown, right: unknown) => haveSameFields(targetOf(left), targetOf(right));
		const __tostring = (value: unknown) => text(unwrap(value));

		// These are closures, since Luau reads a local several times faster than a field that is nil.
		this.create = (fields) => {
			const value = newproxy(true);
			// One by one, which takes half the time of a loop.
			const metatable = metatableOf<Fields>(value);
			metatable.engineType = name;
			metatable.__index = equals ? setmetatable(fields, fieldsMetatable) : __index;
			if (!equals) metatable.target = fields;
			metatable.__newindex = __newindex;
			metatable.__eq = __eq;
			metatable.__tostring = __tostring;
			if (__add) metatable.__add = __add;
			if (__sub) metatable.__sub = __sub;
			if (__mul) metatable.__mul = __mul;
			if (__div) metatable.__div = __div;
			if (__idiv) metatable.__idiv = __idiv;
			if (__unm) metatable.__unm = __unm;
			return value as Value;
		};
		const fieldsOf = (value: unknown): Fields | undefined => {
			if (type(value) !== "userdata") return undefined;
			const metatable = metatableOf<Fields>(value);
			return typeIs(metatable, "table") && metatable.engineType === name ? unwrap(value) : undefined;
		};
		this.unwrap = unwrap;
		this.fieldsOf = fieldsOf;
		this.expect = (value) => fieldsOf(value) ?? wrongType(name, value);
	}
}

export function wrongType(wanted: string, value: unknown): never {
	error(`invalid argument (${wanted} expected, got ${engineTypeOf(value)})`, 0);
}

export function expectNumber(value: unknown): number {
	return tonumber(value) ?? wrongType("number", value);
}

/** A constructor's argument as the 32-bit float that Roblox keeps. What is left out is 0. */
export function float(value: unknown): number {
	return vector.create(tonumber(value) ?? 0, 0, 0).x;
}

export function lerp(from: number, to: number, alpha: number): number {
	return from + (to - from) * alpha;
}

/** Floats as Roblox writes them. */
export function listFloats(...values: Array<number>): string {
	return values.map((value) => "%.9g".format(value)).join(", ");
}

/** The library of a datatype that the engine does not have. */
export function missingLibrary(name: string): object {
	return table.freeze(setmetatable({}, { __index: (_, key) => notImplemented(`${name}.${key}`) }));
}
