import { Dice } from "./dice";
import { enumItem, toLune } from "./enums";
import { createDatatype, notImplemented } from "./userdata";
import { apply, variadic } from "./varargs";

const FROM_LUNE =
	"Axes BrickColor CFrame Color3 ColorSequence ColorSequenceKeypoint Content Faces Font NumberRange NumberSequence " +
	"NumberSequenceKeypoint PhysicalProperties Ray Rect Region3 Region3int16 UDim UDim2 Vector2 Vector2int16 Vector3 Vector3int16";
const MISSING = "CatalogSearchParams FloatCurveKey PathWaypoint RotationCurveKey SharedTable";

function withLuneArguments(construct: Callback): Callback {
	return variadic((args) => {
		for (const position of $range(1, args.n)) args[position] = toLune(args[position]);
		return apply(construct, args);
	});
}

function library(name: string, members: object): object {
	return table.freeze(setmetatable(members, { __index: (_, key) => notImplemented(`${name}.${key}`) }));
}

const stateless = new Map<string, unknown>();
for (const name of MISSING.split(" ")) stateless.set(name, library(name, {}));
// They only hold what they are given, since nothing casts a ray.
for (const name of ["RaycastParams", "OverlapParams"]) stateless.set(name, library(name, { new: () => ({}) }));
for (const name of FROM_LUNE.split(" ")) {
	const members = new Map<string, unknown>();
	for (const [key, member] of (lune.roblox as unknown as Record<string, Map<string, unknown>>)[name]) {
		members.set(key, typeIs(member, "function") ? withLuneArguments(member) : member);
	}
	stateless.set(name, library(name, members));
}

function createRandom(dice: Dice): object {
	return createDatatype("Random", {
		NextInteger: (_: unknown, lowest: number, highest: number) => dice.integer(lowest, highest),
		NextNumber: (_: unknown, lowest = 0, highest = 1) => lowest + dice.fraction() * (highest - lowest),
		Shuffle: (_: unknown, items: Array<defined>) => {
			dice.shuffle(items);
		},
		Clone: () => createRandom(table.clone(dice)),
	});
}

function createDateTime(milliseconds: number): object {
	const seconds = math.floor(milliseconds / 1000);
	return createDatatype("DateTime", {
		UnixTimestamp: seconds,
		UnixTimestampMillis: math.floor(milliseconds),
		ToIsoDate: () => os.date("!%Y-%m-%dT%H:%M:%SZ", seconds),
	});
}

function createTweenInfo(
	Time = 1,
	style?: unknown,
	direction?: unknown,
	RepeatCount = 0,
	Reverses = false,
	DelayTime = 0,
): object {
	const EasingStyle = enumItem("EasingStyle", style ?? "Quad");
	const EasingDirection = enumItem("EasingDirection", direction ?? "Out");
	return createDatatype("TweenInfo", { Time, EasingStyle, EasingDirection, RepeatCount, Reverses, DelayTime });
}

/** The datatype libraries, by global name. */
export function createDatatypes(dice: Dice, unixTime: () => number): Map<string, unknown> {
	const random = { new: (seed?: number) => createRandom(seed === undefined ? dice.fork() : new Dice(seed)) };
	const dateTime = {
		now: () => createDateTime(unixTime() * 1000),
		fromUnixTimestamp: (seconds: number) => createDateTime(seconds * 1000),
		fromUnixTimestampMillis: createDateTime,
	};
	return table
		.clone(stateless)
		.set("Random", library("Random", random))
		.set("DateTime", library("DateTime", dateTime))
		.set("TweenInfo", library("TweenInfo", { new: createTweenInfo }));
}

export function vector2(x: number, y: number): Vector2 {
	return (stateless.get("Vector2") as { new: (x: number, y: number) => Vector2 })["new"](x, y);
}
