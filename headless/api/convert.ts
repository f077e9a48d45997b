import type { PropertyInfo } from "../tree/class-info";
import { nodeOf } from "../tree/node-of";
import { float } from "../values/datatype";
import { enumItem } from "../values/enums";
import { engineTypeOf } from "../values/userdata";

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

function convert(dataType: string, value: unknown): unknown {
	if (dataType === "Ref") return nodeOf(value);
	if (dataType === "Bool") return value !== undefined && value !== false;
	if (dataType.sub(1, 5) === "Enum.") return enumItem(dataType.sub(6), value);
	const wanted = LUAU_TYPES[dataType] ?? dataType;
	if (wanted === "string" && typeIs(value, "number")) return tostring(value);
	if (wanted !== "number") return engineTypeOf(value) === wanted ? value : undefined;
	const amount = tonumber(value);
	if (amount === undefined || dataType === "Float64") return amount;
	return dataType === "Float32" ? float(amount) : math.round(amount);
}

/** What a property stores when a script assigns `value` to it. Throws if that does not fit. */
export function toStored(name: string, { dataType }: PropertyInfo, value: unknown): unknown {
	const stored = convert(dataType, value);
	if (stored !== undefined || (value === undefined && MAY_BE_NIL.has(dataType))) return stored;
	error(
		`Unable to assign property ${name}. ${LUAU_TYPES[dataType] ?? dataType} expected, got ${engineTypeOf(value)}`,
		0,
	);
}
