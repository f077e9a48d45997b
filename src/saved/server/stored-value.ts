// Turns values into what a data store can hold, and back. No schema is needed, so a migration sees real vectors too.
//
// A datatype is stored as a table with one key, such as { ["$Vector3"] = { 1, 2, 3 } }. A table that JSON would change is
// stored as { ["$Map"] = { { key, value }, ... } }. So is a user's own table whose only key begins with "$".

type Table = Map<unknown, unknown>;
type Numbers = ReadonlyArray<number>;

interface Datatype {
	readonly encode: (value: never) => unknown;
	readonly decode: (stored: never) => unknown;
}

const DATATYPES: Readonly<Record<string, Datatype | undefined>> = {
	Vector2: { encode: ({ X, Y }: Vector2) => [X, Y], decode: ([x, y]: Numbers) => new Vector2(x, y) },
	Vector3: { encode: ({ X, Y, Z }: Vector3) => [X, Y, Z], decode: ([x, y, z]: Numbers) => new Vector3(x, y, z) },
	Color3: { encode: ({ R, G, B }: Color3) => [R, G, B], decode: ([r, g, b]: Numbers) => new Color3(r, g, b) },
	CFrame: {
		encode: (value: CFrame) => [...value.GetComponents()],
		decode: (components: ReturnType<CFrame["GetComponents"]>) => new CFrame(...(components as unknown as [])),
	},
	UDim2: {
		encode: ({ X, Y }: UDim2) => [X.Scale, X.Offset, Y.Scale, Y.Offset],
		decode: ([xScale, xOffset, yScale, yOffset]: Numbers) => new UDim2(xScale, xOffset, yScale, yOffset),
	},
	BrickColor: { encode: (value: BrickColor) => value.Number, decode: (id: 1) => new BrickColor(id) },
	DateTime: {
		encode: (value: DateTime) => value.UnixTimestampMillis,
		decode: (millis: number) => DateTime.fromUnixTimestampMillis(millis),
	},
	// An item is found by its value, since Roblox sometimes renames one. The name is for people who read the record.
	EnumItem: {
		encode: ({ EnumType, Name, Value }: EnumItem) => [tostring(EnumType), Name, Value],
		decode: ([enumName, , value]: [string, string, number]) =>
			(Enum as unknown as Record<string, Enum>)[enumName].GetEnumItems().find((item) => item.Value === value),
	},
};

/** Tagged tables that this server could not decode. They are written back exactly as they came. */
const undecoded = new WeakSet<object>();

/** The name after the "$", in a table whose only key begins with one. */
function tagOf(value: Table): string | undefined {
	const [key] = next(value);
	const isTagged = typeIs(key, "string") && key.sub(1, 1) === "$" && next(value, key)[0] === undefined;
	return isTagged ? key.sub(2) : undefined;
}

/** True for a list without gaps, and for a table with only strings as keys. */
function survivesJson(value: Table): boolean {
	// Roblox's JSON has such a table for a buffer.
	if (value.get("t") === "buffer") return false;
	const isList = value.get(1) !== undefined;
	let [count, highest] = [0, 0];
	for (const [key] of value) {
		if (isList ? !typeIs(key, "number") || key < 1 || key % 1 !== 0 : !typeIs(key, "string")) return false;
		count += 1;
		if (isList) highest = math.max(highest, key as number);
	}
	return isList ? highest === count : tagOf(value) === undefined;
}

/** Throws at a value that no data store can hold. */
export function encode(value: unknown): unknown {
	if (typeIs(value, "number") || typeIs(value, "boolean") || typeIs(value, "buffer")) return value;
	if (typeIs(value, "string")) return utf8.len(value)[0] !== undefined ? value : error("a string is not UTF-8", 0);
	if (!typeIs(value, "table")) {
		const name = typeOf(value);
		const datatype = DATATYPES[name] ?? error(`a data store cannot hold a value of type ${name}`, 0);
		return { [`$${name}`]: datatype.encode(value as never) };
	}
	if (undecoded.has(value)) return value;
	if (!survivesJson(value as Table)) {
		return { $Map: [...(value as Table)].map(([key, item]) => [encode(key), encode(item)]) };
	}
	const stored = table.clone(value as Table);
	for (const [key, item] of stored) stored.set(encode(key), encode(item));
	return setmetatable(stored, undefined as never);
}

function decodeTagged(tag: string, payload: unknown): unknown {
	if (tag !== "Map") return DATATYPES[tag]?.decode(payload as never);
	return new Map((payload as Array<[unknown, unknown]>).map(([key, item]) => [decode(key), decode(item)]));
}

/** Gives new tables, which the caller may change. */
export function decode(stored: unknown): unknown {
	if (!typeIs(stored, "table")) return stored;
	const value = table.clone(stored as Table);
	const tag = tagOf(value);
	if (tag === undefined) {
		for (const [key, item] of value) value.set(key, decode(item));
		return value;
	}
	const [succeeded, decoded] = pcall(decodeTagged, tag, value.get(`$${tag}`));
	if (succeeded && decoded !== undefined) return decoded;
	undecoded.add(value);
	return value;
}

// An Update shares its unchanged tables with the value before, so only what it changed is measured again.
const knownSizes = new WeakMap<object, number>();
const SMALLEST_REMEMBERED = 256;

/** About the bytes of JSON that a value takes once stored. The value must never change afterwards. */
export function sizeOf(value: unknown): number {
	// A control character takes six bytes, and a quote or a backslash two.
	if (typeIs(value, "string")) return value.size() + 2 + 5 * value.gsub("%c", "")[1] + value.gsub('["\\]', "")[1];
	if (typeIs(value, "number") || typeIs(value, "boolean")) return tostring(value).size();
	if (typeIs(value, "buffer")) return math.ceil((buffer.len(value) * 4) / 3) + 40;
	if (!typeIs(value, "table")) return sizeOf(encode(value));

	let size = knownSizes.get(value);
	if (size !== undefined) return size;
	const isPlain = survivesJson(value as Table);
	size = 2;
	for (const [key, item] of value as Table) {
		size += sizeOf(item) + 1;
		if (!isPlain) size += sizeOf(key) + 3;
		else if (typeIs(key, "string")) size += sizeOf(key) + 1;
	}
	if (size >= SMALLEST_REMEMBERED) knownSizes.set(value, size);
	return size;
}
