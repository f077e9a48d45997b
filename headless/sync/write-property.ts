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

function warnUnsupported(node: Node, what: string): void {
	node.side.log("warning", `Live-sync of ${node.fullName()}.${what} is not implemented by the headless engine`);
}

/** Like the plugin, this removes the attributes that the project does not give. */
function replaceAttributes(node: Node, given: ReadonlyMap<string, Variant>): void {
	for (const [name] of node.attributes) if (!given.has(name)) node.setAttribute(name, undefined);
	for (const [name, variant] of given) {
		const value = decodeVariant(sideOf(node), variant);
		if (value === undefined) warnUnsupported(node, `Attributes.${name}`);
		else node.setAttribute(name, value);
	}
}

function replaceTags(node: Node, given: ReadonlyArray<string>): void {
	for (const tag of node.tags) if (!given.includes(tag)) node.setTag(tag, false);
	for (const tag of given) node.setTag(tag, true);
}

/** Sets a property from what `rojo serve` sent. */
export function writeProperty(node: Node, property: string, variant: Variant): void {
	const side = sideOf(node);
	if (property === "Attributes") {
		return replaceAttributes(node, variant.Attributes as Map<string, Variant>);
	}
	const value = decodeVariant(side, variant, node.info.properties.get(property)?.dataType);
	if (value === undefined) {
		warnUnsupported(node, property);
	} else if (property === "Tags") {
		replaceTags(node, value as Array<string>);
	} else if (property === "Source") {
		// The plugin writes through `UpdateSourceAsync`, so the text can trail the instance.
		side.scheduler.delay(0, () => setSource(node, value as string));
	} else {
		node.set(property, value);
	}
}
