import { sideOf, type Side } from "../side";
import type { Node } from "../tree/node";
import { enumItem } from "../values/enums";
import type { Variant } from "./rojo-messages";

const PLAIN = new Set(["String", "Bool", "Int32", "Int64", "Float32", "Float64", "ContentId", "Tags"]);
const FROM_NUMBERS = new Set(["Vector2", "Vector3", "Color3", "UDim", "NumberRange"]);

/** The value that Rojo means, or nothing for a type that live-sync does not carry here. */
function decodeVariant(side: Side, variant: Variant, dataType = ""): unknown {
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

function setSource(node: Node, source: string): void {
	if ((node.source ?? "") === source) return;
	node.source = source;
	node.announce("Source");
}

/** Sets a property from what `rojo serve` sent. */
export function writeProperty(node: Node, property: string, variant: Variant): void {
	const side = sideOf(node);
	if (property === "Attributes") {
		for (const [name, value] of variant.Attributes as Map<string, Variant>) {
			node.setAttribute(name, decodeVariant(side, value));
		}
		return;
	}
	const value = decodeVariant(side, variant, node.info.properties.get(property)?.dataType);
	if (value === undefined) {
		side.log("warning", `Live-sync of ${node.fullName()}.${property} is not implemented by the headless engine`);
	} else if (property === "Tags") {
		for (const tag of value as Array<string>) node.setTag(tag, true);
	} else if (property === "Source") {
		// The plugin writes through `UpdateSourceAsync`, so the text can trail the instance.
		side.scheduler.delay(0, () => setSource(node, value as string));
	} else {
		node.set(property, value);
	}
}
