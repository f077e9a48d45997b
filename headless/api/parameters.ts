// Checks the arguments of every method of every instance, by the parameters that the build lists from Roblox's API.
// Roblox casts freely between strings, numbers and booleans, and so does this. The errors are in Roblox's own words,
// since scripts compare them.
import type { ClassInfo } from "../tree/class-info";
import { nodeOf } from "../tree/node-of";
import { enumItem, isEnum } from "../values/enums";
import { engineTypeOf } from "../values/userdata";
import type { Pack } from "../values/varargs";

/** Gives nothing for a value that cannot be cast. It is not called with nil. */
type Cast = (value: unknown) => unknown;

export interface Parameter {
	/** Whether a value may go to the method as it is. */
	readonly fits: (value: unknown) => boolean;
	/** Makes the argument at that position fit, or throws. */
	readonly cast: (args: Pack, position: number) => void;
}

const ROBLOX_NAMES: Record<string, string | undefined> = {
	number: "double",
	boolean: "bool",
	function: "Function",
	CFrame: "CoordinateFrame",
	EnumItem: "token",
};
const SPELT_BOOLEANS: Record<string, boolean | undefined> = { true: true, false: false };

const toNumber: Cast = (value) => (typeIs(value, "boolean") ? (value ? 1 : 0) : tonumber(value));
const only =
	(engineType: string): Cast =>
	(value) =>
		engineTypeOf(value) === engineType ? value : undefined;

const CASTS: Record<string, Cast | undefined> = {
	any: (value) => value,
	string: (value) => {
		const kind = type(value);
		if (kind === "table" || kind === "function" || kind === "thread") return undefined;
		// Hence the warning of an infinite yield on `WaitForChild("Instance")`.
		return nodeOf(value) ? "Instance" : tostring(value);
	},
	double: toNumber,
	int64: toNumber,
	User: toNumber,
	bool: (value) => {
		if (typeIs(value, "string")) return SPELT_BOOLEANS[value.lower()];
		return typeIs(value, "number") ? value !== 0 : typeIs(value, "boolean") ? value : undefined;
	},
	Object: only("Instance"),
	Function: only("function"),
	Array: only("table"),
	Dictionary: only("table"),
};

/** The Luau type that needs no cast, where there is one. */
const NATIVE_TYPES: Record<string, string | undefined> = {
	string: "string",
	double: "number",
	int64: "number",
	User: "number",
	bool: "boolean",
	Function: "function",
	Array: "table",
	Dictionary: "table",
	Vector3: "vector",
};

function castFor(kind: string): Cast {
	const [enumName] = kind.match("^Enum%.(.+)") as LuaTuple<[string | undefined]>;
	if (enumName === undefined) return CASTS[kind] ?? only(kind);
	// The types may be newer than Lune's database.
	return (value) => (isEnum(enumName) ? enumItem(enumName, value) : value);
}

function describeFailedCast(value: unknown, kind: string): string {
	if (kind === "Object") return "Unable to cast value to Object";
	if (kind === "string") return "Unable to cast value to std::string";
	if (kind === "Dictionary") return "Unable to cast to Dictionary";
	const given = engineTypeOf(value);
	const isList = typeIs(value, "table") && (rawget(value, 1) !== undefined || next(value)[0] === undefined);
	const from = given === "table" ? (isList ? "Array" : "Dictionary") : (ROBLOX_NAMES[given] ?? given);
	return `Unable to cast ${from} to ${kind.sub(1, 5) === "Enum." ? "token" : (ROBLOX_NAMES[kind] ?? kind)}`;
}

/** `word` is as in `string`, `Enum.KeyCode` or `Vector3?`. */
function createParameter(word: string): Parameter {
	const isOptional = word.sub(-1) === "?";
	const kind = isOptional ? word.sub(1, -2) : word;
	const [castValue, nativeType] = [castFor(kind), NATIVE_TYPES[kind]];
	return {
		fits: (value) => {
			if (value === undefined) return isOptional;
			return nativeType === undefined ? rawequal(castValue(value), value) : type(value) === nativeType;
		},
		cast: (args, position) => {
			const value = args[position];
			if (value !== undefined) {
				args[position] = castValue(value) ?? error(describeFailedCast(value, kind), 0);
			} else if (!isOptional && (kind !== "Object" || position > args.n)) {
				// An instance may be given as nil, but not left out.
				error(`Argument ${position} missing or nil`, 0);
			}
		},
	};
}

const known = new Map<string, Parameter>();

export function parametersOf(info: ClassInfo, method: string): Array<Parameter> {
	const words = info.listed("parameters", method) ?? "";
	return (words === "" ? [] : words.split(" ")).map((word) => {
		if (!known.has(word)) known.set(word, createParameter(word));
		return known.get(word)!;
	});
}
