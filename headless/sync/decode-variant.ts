import type { Side } from "../side";
import { enumItem } from "../values/enums";
import type { Variant } from "./rojo-messages";

const PLAIN = new Set(["String", "Bool", "Int32", "Int64", "Float32", "Float64", "ContentId", "Tags"]);
const FROM_NUMBERS = new Set(["Vector2", "Vector3", "Color3", "UDim", "NumberRange"]);

/** The value that Rojo means, or nothing for a type that live-sync does not carry here. */
export function decodeVariant(side: Side, variant: Variant, dataType = ""): unknown {
	const [kind, value] = next(variant) as LuaTuple<[string, unknown]>;
	const library = side.globals.get(kind) as { new: Callback } | undefined;
	const construct = library ? (rawget(library, "new") as Callback) : undefined;
	if (PLAIN.has(kind)) return value;
	if (kind === "Enum") return enumItem(dataType.sub(6), value);
	if (FROM_NUMBERS.has(kind)) return construct!(...(value as Array<number>));
	if (kind !== "UDim2") return undefined;
	const [x, y] = value as Array<Array<number>>;
	return construct!(x[0], x[1], y[0], y[1]);
}
