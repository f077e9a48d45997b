import { Datatype, lerp, listFloats } from "../values/datatype";
import { toOffset, udim, UDimType } from "./UDim";

/** `X` and `Y` are added when they are first read, since most values are only written to a property. */
type Fields = readonly [xScale: number, xOffset: number, yScale: number, yOffset: number];

const RECENT_SLOTS = 8192;

// Interfaces work out the same sizes again in each frame, and a value is slow to make. So each value is kept in the slot
// of its hash, for as long as something else holds the value.
const recentValues = setmetatable(table.create<UDim2 | undefined>(RECENT_SLOTS), { __mode: "v" });

function fromNumbers(givenXScale: unknown, givenXOffset: unknown, givenYScale: unknown, givenYOffset: unknown): UDim2 {
	const scales = vector.create(tonumber(givenXScale) ?? 0, tonumber(givenYScale) ?? 0, 0);
	const [xScale, xOffset, yScale, yOffset] = [scales.x, toOffset(givenXOffset), scales.y, toOffset(givenYOffset)];
	const slot = bit32.band(xOffset + 61 * yOffset + 1009 * xScale + 3571 * yScale, RECENT_SLOTS - 1);
	const recent = recentValues[slot];
	const known = recent && UDim2Type.unwrap(recent);
	if (known && known[1] === xOffset && known[3] === yOffset && known[0] === xScale && known[2] === yScale) {
		return recent;
	}
	return (recentValues[slot] = UDim2Type.create([xScale, xOffset, yScale, yOffset]));
}

function udim2(first?: unknown, second?: unknown, yScale?: unknown, yOffset?: unknown): UDim2 {
	const x = type(first) === "userdata" ? UDimType.fieldsOf(first) : undefined;
	const y = x && UDimType.fieldsOf(second);
	return x && y ? fromNumbers(x.Scale, x.Offset, y.Scale, y.Offset) : fromNumbers(first, second, yScale, yOffset);
}

function combine(left: Fields, other: unknown, each: (left: number, right: number) => number): UDim2 {
	const right = UDim2Type.expect(other);
	return fromNumbers(
		each(left[0], right[0]),
		each(left[1], right[1]),
		each(left[2], right[2]),
		each(left[3], right[3]),
	);
}

function addAxis(fields: Fields, name: "X" | "Y", axis: UDim): UDim {
	rawset(fields, name, axis);
	return axis;
}

const UDim2Type: Datatype<UDim2, Fields> = new Datatype("UDim2", {
	getters: {
		X: (fields) => addAxis(fields, "X", udim(fields[0], fields[1])),
		Y: (fields) => addAxis(fields, "Y", udim(fields[2], fields[3])),
	},
	methods: {
		Lerp: (fields, goal: unknown, alpha: number) => combine(fields, goal, (from, to) => lerp(from, to, alpha)),
	},
	aliases: { Width: "X", Height: "Y", x: "X", y: "Y", lerp: "Lerp" },
	operators: {
		__add: (left, right) => combine(UDim2Type.expect(left), right, (first, second) => first + second),
		__sub: (left, right) => combine(UDim2Type.expect(left), right, (first, second) => first - second),
		__unm: (value) => blank.sub(value as UDim2),
	},
	equals: (left, right) =>
		left[0] === right[0] && left[1] === right[1] && left[2] === right[2] && left[3] === right[3],
	text: (fields) => `{${listFloats(fields[0], fields[1])}}, {${listFloats(fields[2], fields[3])}}`,
});

export const library = {
	new: udim2,
	fromScale: (x: unknown, y: unknown): UDim2 => fromNumbers(x, 0, y, 0),
	fromOffset: (x: unknown, y: unknown): UDim2 => fromNumbers(0, x, 0, y),
};
export const fromLune = ({ X, Y }: UDim2): UDim2 => fromNumbers(X.Scale, X.Offset, Y.Scale, Y.Offset);
export const blank: UDim2 = udim2();
