import { Datatype, expectNumber, float } from "../values/datatype";

type Fields = Pick<NumberSequenceKeypoint, "Time" | "Value" | "Envelope">;

export const NumberKeypointType = new Datatype<NumberSequenceKeypoint, Fields>("NumberSequenceKeypoint", {
	text: ({ Time, Value, Envelope }) => "%g %g %g ".format(Time, Value, Envelope),
});

export function numberKeypoint(at: unknown, value: unknown, envelope?: unknown): NumberSequenceKeypoint {
	return NumberKeypointType.create({
		Time: float(expectNumber(at)),
		Value: float(expectNumber(value)),
		Envelope: float(envelope),
	});
}

export const library = { new: numberKeypoint };
