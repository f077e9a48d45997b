import { Datatype, float, listFloats } from "../values/datatype";

export function udim(scale: unknown, offset: unknown): UDim {
	// Adding 0 makes 0 of the -0 that cutting off a negative fraction leaves.
	return UDimType.create({ Scale: float(scale), Offset: math.modf(tonumber(offset) ?? 0)[0] + 0 });
}

function combine(left: unknown, right: unknown, sign: number): UDim {
	const [first, second] = [UDimType.expect(left), UDimType.expect(right)];
	return udim(first.Scale + sign * second.Scale, first.Offset + sign * second.Offset);
}

export const UDimType: Datatype<UDim, Pick<UDim, "Scale" | "Offset">> = new Datatype("UDim", {
	operators: {
		__add: (left, right) => combine(left, right, 1),
		__sub: (left, right) => combine(left, right, -1),
		__unm: (value) => combine(blank, value, -1),
	},
	text: ({ Scale, Offset }) => listFloats(Scale, Offset),
});

export const library = { new: udim };
export const fromLune = ({ Scale, Offset }: UDim): UDim => udim(Scale, Offset);
export const blank = udim(0, 0);
