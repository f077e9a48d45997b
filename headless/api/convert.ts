import type { PropertyInfo } from "../tree/class-info";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { float } from "../values/datatype";
import { enumItem } from "../values/enums";
import { engineTypeOf } from "../values/userdata";

export type Writer = (node: Node, value: unknown) => void;
type Convert = (value: unknown) => unknown;

const LUAU_TYPES: Record<string, string | undefined> = {
	String: "string",
	ContentId: "string",
	Int32: "number",
	Int64: "number",
	Float32: "number",
	Float64: "number",
	OptionalCFrame: "CFrame",
	Ref: "Instance",
};
const MAY_BE_NIL = new Set(["Ref", "PhysicalProperties", "OptionalCFrame"]);

const toText: Convert = (value) =>
	typeIs(value, "string") ? value : typeIs(value, "number") ? tostring(value) : undefined;

function toNumber(narrow: (amount: number) => number): Convert {
	return (value) => {
		const amount = tonumber(value);
		return amount === undefined ? undefined : narrow(amount);
	};
}

/** Each gives nothing for a value that does not fit. */
const CONVERTERS: Record<string, Convert | undefined> = {
	Ref: nodeOf,
	Bool: (value) => value !== undefined && value !== false,
	String: toText,
	ContentId: toText,
	Int32: toNumber(math.round),
	Int64: toNumber(math.round),
	Float32: toNumber(float),
	Float64: (value) => tonumber(value),
};

/** A datatype has no converter, and is stored as it is. */
function converterFor(dataType: string): Convert | undefined {
	const enumName = dataType.sub(6);
	return dataType.sub(1, 5) === "Enum." ? (value) => enumItem(enumName, value) : CONVERTERS[dataType];
}

/** Makes a script's value fit the property, or throws. `setter` then takes the place of storing the value. */
export function propertyWriter(name: string, { dataType }: PropertyInfo, setter: Writer | undefined): Writer {
	const [convert, wanted] = [converterFor(dataType), LUAU_TYPES[dataType] ?? dataType];
	return (node, value) => {
		const stored = convert ? convert(value) : engineTypeOf(value) === wanted ? value : undefined;
		if (stored === undefined && (value !== undefined || !MAY_BE_NIL.has(dataType))) {
			error(`Unable to assign property ${name}. ${wanted} expected, got ${engineTypeOf(value)}`, 0);
		}
		if (setter) setter(node, stored);
		else node.set(name, stored);
	};
}
