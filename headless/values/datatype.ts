import { engineTypeOf, notAMember, notImplemented, userdataOf, type Userdata } from "./userdata";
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
}

function targetOf<Fields>(value: unknown): Fields {
	return (getmetatable(value as object) as Userdata<Fields>).target;
}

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
	private readonly metamethods: ReadonlyMap<string, unknown>;

	constructor(
		readonly name: string,
		{ getters = {}, setters = {}, methods = {}, aliases = {}, operators = {}, text }: Shape<Fields>,
	) {
		const exposed = new Map<string, Callback>();
		for (const [key, method] of pairs(methods)) {
			const unwrap = (first: unknown): Fields =>
				this.fieldsOf(first) ?? error(`Expected ':' not '.' calling member function ${key}`, 0);
			exposed.set(key, convertFirst(unwrap, method));
		}
		this.metamethods = {
			...operators,
			engineType: name,
			__index: (value: unknown, spelling: string) => {
				const key = aliases[spelling] ?? spelling;
				const fields = targetOf<Fields>(value);
				if (key in getters) return getters[key](fields);
				return (fields as Record<string, unknown>)[key] ?? exposed.get(key) ?? notAMember(key, name);
			},
			__newindex: (value: unknown, key: string, assigned: unknown) => {
				if (!(key in setters)) error(`${key} cannot be assigned to`, 0);
				setters[key](targetOf(value), assigned);
			},
			__eq: (left: unknown, right: unknown) => haveSameFields(targetOf(left), targetOf(right)),
			__tostring: (value: unknown) => text(targetOf(value)),
		} as unknown as Map<string, unknown>;
	}

	create(fields: Fields): Value {
		const value = newproxy(true);
		const metatable = getmetatable(value) as Map<string, unknown>;
		for (const [key, metamethod] of this.metamethods) metatable.set(key, metamethod);
		metatable.set("target", fields);
		return value as Value;
	}

	fieldsOf(value: unknown): Fields | undefined {
		const userdata = userdataOf(value);
		return userdata?.engineType === this.name ? (userdata.target as Fields) : undefined;
	}

	expect(value: unknown): Fields {
		return this.fieldsOf(value) ?? wrongType(this.name, value);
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
