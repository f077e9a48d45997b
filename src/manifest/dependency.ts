import { t } from "@rbxts/t";
import { isName } from "../package/is-name";
import { describeValue } from "../problems/describe";
import { suggest } from "../problems/suggest";
import { checked, optional, readerOf, readFlag, readName, readText, readVersion, type Reader } from "./fields";
import type { Dependency } from "./manifest";
import { between, exactly, parseRange } from "./range";
import { compareVersions, parseVersion } from "./version";

const TABLE_KEYS = ["Name", "As", "MinVersion", "MaxVersion", "Optional", "Side", "Registry"];
const MAX_LENGTH = 1024;

// A cache, since many packages write the same few dependency strings.
const parsed = setmetatable(new Map<string, Dependency>(), { __mode: "v" });

/** Reads `Name`, `Name==1.2`, `Name^2.1`, `Name@2.x || 3.x` and the like. */
export function parseDependency(text: unknown): Dependency | undefined {
	const known = parsed.get(text as string);
	if (known || !typeIs(text, "string") || text.size() > MAX_LENGTH) return known;
	const dependency = parseText(text);
	if (dependency) parsed.set(text, dependency);
	return dependency;
}

function parseText(text: string): Dependency | undefined {
	if (text.find("^[%w_.]+$")[0] !== undefined && isName(text)) return { name: text, optional: false };
	const [name, rest] = text.match("^%s*(@?[^=<>^~@]-)%s*([=<>^~@].-)%s*$") as unknown as LuaTuple<[string?, string?]>;
	if (rest === undefined) {
		const [bare] = text.match("^%s*(.-)%s*$");
		return isName(bare) ? { name: bare, optional: false } : undefined;
	}
	const exact = rest.sub(1, 2) === "==" ? parseVersion(rest.sub(3)) : undefined;
	const range = exact ? exactly(exact) : rest === "@" ? undefined : parseRange(rest.gsub("^@%s*", "")[0]);
	return isName(name) && range ? { name, range, optional: false } : undefined;
}

export function describeDependency({ name, range }: Dependency): string {
	return range ? `${name} ${range.text.gsub("^=(%d+%.%d+%.%d%S*)$", "==%1")[0]}` : name;
}

export const readDependencyText = readerOf('a name, perhaps with a range, such as "Ui^2.1"', parseDependency);

const readSide = optional(checked('"Server" or "Client"', t.literal("Server", "Client")));
const readOptionalName = optional(readName);
const readOptionalText = optional(readText);
const readBound = optional(readVersion);

export const readDependency: Reader<Dependency> = (value, field, faults) => {
	if (!typeIs(value, "table")) return readDependencyText(value, field, faults);
	const entry = value as Record<string, unknown>;
	for (const [key] of pairs(entry)) {
		if (TABLE_KEYS.includes(key)) continue;
		faults.push(
			`${field} has the unknown key ${describeValue(key)}.${typeIs(key, "string") ? suggest(key, TABLE_KEYS) : ""}`,
		);
	}
	const name = readName(entry.Name, `${field}.Name`, faults);
	const lowest = readBound(entry.MinVersion, `${field}.MinVersion`, faults);
	const highest = readBound(entry.MaxVersion, `${field}.MaxVersion`, faults);
	if (lowest && highest && compareVersions(lowest, highest) > 0) {
		faults.push(`${field}.MinVersion is above its MaxVersion.`);
	}
	const details = {
		range: between(lowest, highest),
		optional: readFlag(entry.Optional, `${field}.Optional`, faults) === true,
		side: readSide(entry.Side, `${field}.Side`, faults),
		importAs: readOptionalName(entry.As, `${field}.As`, faults),
		registry: readOptionalText(entry.Registry, `${field}.Registry`, faults),
	};
	return name === undefined ? undefined : { name, ...details };
};
