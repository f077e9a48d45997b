import { t } from "@rbxts/t";
import { importLazily } from "../lazy";
import { isName } from "../package/is-name";
import { wrongValue } from "../problems/describe";
import type * as Fit from "../schema/fit";
import type { Schema } from "../schema/types";
import { checked, readFlag, type Reader } from "./fields";
import type { ConfigKey } from "./manifest";

const isTypeName = t.union(
	t.literal("string", "number", "boolean", "table", "function", "thread", "buffer", "userdata", "vector"),
	// Accept any capitalised name as a datatype, since Roblox has many and keeps adding more.
	t.intersection(t.match("^%u%w+$"), (name): name is string => !isLuauType((name as string).lower())),
);

function isLuauType(name: string): boolean {
	return ["string", "number", "boolean", "table", "function"].includes(name);
}

function isSchema(value: unknown): value is Schema {
	return typeIs(value, "table") && importLazily<typeof Fit>("schema/fit").isSchema(value);
}

const readType = checked(
	'a schema, a guard or a typeof name such as "number"',
	t.union(isTypeName, t.callback, isSchema),
);

/** Reads `Metadata.Config`. */
export const readConfigRules: Reader<ReadonlyMap<string, ConfigKey>> = (value, field, faults) => {
	if (!typeIs(value, "table")) {
		faults.push(wrongValue(field, "a table of keys", value));
		return undefined;
	}
	const own = new Array<string>();
	for (const [key, entry] of pairs(value as Map<unknown, Record<string, unknown>>)) {
		if (!isName(key)) {
			own.push(wrongValue(`Each key of ${field}`, "a name", key));
		} else if (!typeIs(entry, "table")) {
			own.push(wrongValue(`${field}.${key}`, "a table with a Type", entry));
		} else {
			readType(entry.Type, `${field}.${key}.Type`, own);
			readFlag(entry.Client, `${field}.${key}.Client`, own);
		}
	}
	for (const fault of own.sort()) faults.push(fault);
	return value as Map<string, ConfigKey>;
};
