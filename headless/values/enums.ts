// Lune makes a new object for each look-up of an item, so Lune's items cannot be table keys. The engine's can.
import { createConstant, createUserdata, engineTypeOf, notAMember, userdataOf } from "./userdata";

interface ItemFields {
	readonly Name: string;
	readonly Value: number;
	readonly EnumType: object;
}

interface EnumInfo {
	readonly value: object;
	readonly items: ReadonlyMap<string | number, object>;
	readonly ordered: ReadonlyArray<object>;
}

const database = lune.roblox.getReflectionDatabase();
const known = new Map<string, EnumInfo>();

function findEnum(name: string): EnumInfo | undefined {
	return known.get(name) ?? readEnum(name);
}

function readEnum(name: string): EnumInfo | undefined {
	const reflected = database.GetEnum(name);
	if (!reflected) return undefined;

	const items = new Map<string | number, object>();
	const ordered = new Array<object>();
	const members: Record<string, unknown> = {
		GetEnumItems: () => table.clone(ordered),
		FromName: (_: unknown, key: string) => items.get(key),
		FromValue: (_: unknown, key: number) => items.get(key),
	};
	const value = createConstant("Enum", members, name);
	const sorted = [...reflected.Items].sort(([, left], [, right]) => left < right);
	for (const [Name, Value] of sorted) {
		const fields = { Name, Value, EnumType: value, IsA: (_: unknown, other: string) => other === name };
		const item = createConstant("EnumItem", fields, `Enum.${name}.${Name}`);
		members[Name] = item;
		items.set(Name, item).set(Value, item);
		ordered.push(item);
	}
	const renamed = lune.importBundled(`renamed-items/${name}`) as Map<string, string> | undefined;
	for (const [oldName, newName] of renamed ?? new Map<string, string>()) {
		if (!items.has(oldName)) items.set(oldName, (members[oldName] = items.get(newName)!));
	}
	known.set(name, { value, items, ordered });
	return known.get(name);
}

const getEnums = (): Array<object> =>
	database
		.GetEnumNames()
		.sort()
		.map((name) => findEnum(name)!.value);

/** Holds each enum from its first use on. */
const enumsByName: Record<string, unknown> = setmetatable({ GetEnums: getEnums } as Record<string, unknown>, {
	__index: (_, name) => (enumsByName[name as string] = findEnum(name as string)?.value ?? notAMember(name, `"Enum"`)),
});

export const enums = createUserdata({
	engineType: "Enums",
	target: undefined,
	__index: enumsByName,
	__tostring: () => "Enums",
});

export function isEnum(name: string): boolean {
	return findEnum(name) !== undefined;
}

/** The item of that enum which `key` names, numbers or is. */
export function enumItem(enumName: string, key: unknown): EnumItem | undefined {
	const info = findEnum(enumName);
	const fields = itemFields(key);
	if (fields) return fields.EnumType === info?.value ? (key as EnumItem) : undefined;
	return info?.items.get(key as string) as EnumItem | undefined;
}

export function expectEnum(enumName: string, key: unknown): EnumItem {
	return enumItem(enumName, key) ?? error(`Unable to cast ${engineTypeOf(key)} to Enum.${enumName}`, 0);
}

/** The value of a property for which Roblox publishes no default. */
export function blankItem(enumName: string): object | undefined {
	return enumItem(enumName, "Default") ?? enumItem(enumName, "None") ?? findEnum(enumName)?.ordered[0];
}

export function itemFields(value: unknown): ItemFields | undefined {
	const userdata = userdataOf(value);
	return userdata?.engineType === "EnumItem" ? (userdata.target as ItemFields) : undefined;
}
