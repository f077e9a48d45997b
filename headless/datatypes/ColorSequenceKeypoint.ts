import { Datatype, expectNumber, float } from "../values/datatype";
import { Color3Type } from "./Color3";

type Fields = Pick<ColorSequenceKeypoint, "Time" | "Value">;

export const ColorKeypointType = new Datatype<ColorSequenceKeypoint, Fields>("ColorSequenceKeypoint", {
	text: ({ Time, Value }) => "%g %g %g %g 0 ".format(Time, Value.R, Value.G, Value.B),
});

export function colorKeypoint(at: unknown, color: unknown): ColorSequenceKeypoint {
	Color3Type.expect(color);
	return ColorKeypointType.create({ Time: float(expectNumber(at)), Value: color as Color3 });
}

export const library = { new: colorKeypoint };
