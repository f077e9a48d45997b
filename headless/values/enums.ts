import { createDatatype, createUserdata, notAMember, userdataOf } from "./userdata";

// Lune makes a new object for each look-up of an item, so its items cannot be table keys. These can.

interface ItemFields {
	readonly Name: string;
	readonly Value: number;
	readonly EnumType: object;
}

interface EnumInfo {
	readonly value: object;
	readonly items: ReadonlyMap<string | number, object>;
}

const database = lune.roblox.getReflectionDatabase();
const known = new Map<string, EnumInfo>();

function findEnum(name: string): EnumInfo | undefined {
	const cached = known.get(name);
	const reflected = cached ? undefined : database.GetEnum(name);
	if (!reflected) return cached;

	const items = new Map<string | number, object>();
	const ordered = new Array<object>();
	const members: Record<string, unknown> = {
		GetEnumItems: () => table.clone(ordered),
		FromName: (_: unknown, key: string) => items.get(key),
		FromValue: (_: unknown, key: number) => items.get(key),
	};
	const value = createDatatype("Enum", members, name);
	const sorted = [...reflected.Items].sort(([, left], [, right]) => left < right);
	for (const [Name, Value] of sorted) {
		const fields = { Name, Value, EnumType: value, IsA: (_: unknown, other: string) => other === name };
		const item = createDatatype("EnumItem", fields, `Enum.${name}.${Name}`);
		members[Name] = item;
		items.set(Name, item).set(Value, item);
		ordered.push(item);
	}
	known.set(name, { value, items });
	return known.get(name);
}

export const enums = createUserdata({
	engineType: "Enums",
	target: undefined,
	__index: (_, name) => findEnum(name)?.value ?? notAMember(name, `"Enum"`),
	__tostring: () => "Enums",
});

/** The item of that enum which `key` names, numbers or is. */
export function enumItem(enumName: string, key: unknown): object | undefined {
	const info = findEnum(enumName);
	const fields = itemFields(key);
	if (fields) return fields.EnumType === info?.value ? (key as object) : undefined;
	return info?.items.get(key as string);
}

export function itemFields(value: unknown): ItemFields | undefined {
	const userdata = userdataOf(value);
	return userdata?.engineType === "EnumItem" ? (userdata.target as ItemFields) : undefined;
}

export function fromLune(value: unknown): unknown {
	if (!typeIs(value, "EnumItem")) return value;
	return enumItem(tostring(value).split(".")[1], value.Name);
}

export function toLune(value: unknown): unknown {
	const fields = itemFields(value);
	return fields ? lune.roblox.Enum[tostring(fields.EnumType)][fields.Name] : value;
}
