// Carries a package's config to clients. JSON has no mixed tables, infinities or engine datatypes, so tables go as
// pairs, enums by name, and the rest as attributes.
import { create } from "../instances/create";

interface Encoded {
	readonly pairs?: ReadonlyArray<[unknown, unknown]>;
	readonly holder?: string;
	/** The enum's name and the item's. */
	readonly item?: [string, string];
}

/** A JSON-safe form of `value`. What JSON cannot hold is put on new children of `copy`. */
export function encodeConfig(value: unknown, copy: Instance): unknown {
	if (typeIs(value, "string") || typeIs(value, "boolean")) return value;
	if (typeIs(value, "number") && math.abs(value) < math.huge) return value;
	if (typeIs(value, "table")) {
		const entries = new Array<[unknown, unknown]>();
		for (const [key, field] of pairs(value as Map<unknown, unknown>)) {
			entries.push([encodeConfig(key, copy), encodeConfig(field, copy)]);
		}
		return { pairs: entries } satisfies Encoded;
	}
	if (typeIs(value, "EnumItem")) return { item: [tostring(value.EnumType), value.Name] } satisfies Encoded;
	const holder = create("Configuration", tostring(copy.GetChildren().size()), copy);
	holder.SetAttribute("Value", value as AttributeValue);
	return { holder: holder.Name } satisfies Encoded;
}

export function decodeConfig(encoded: unknown, copy: Instance): unknown {
	if (!typeIs(encoded, "table")) return encoded;
	const { pairs: entries, holder, item } = encoded as Encoded;
	if (item) return (Enum as unknown as Record<string, Record<string, EnumItem>>)[item[0]][item[1]];
	if (holder !== undefined) return copy.FindFirstChild(holder)!.GetAttribute("Value");
	const decoded = new Map<unknown, unknown>();
	for (const [key, field] of entries!) decoded.set(decodeConfig(key, copy), decodeConfig(field, copy));
	return decoded;
}
