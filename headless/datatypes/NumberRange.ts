import { Datatype, expectNumber, float } from "../values/datatype";

const NumberRangeType = new Datatype<NumberRange, Pick<NumberRange, "Min" | "Max">>("NumberRange", {
	text: ({ Min, Max }) => "%g %g ".format(Min, Max),
});

function numberRange(lowest: unknown, highest = lowest): NumberRange {
	const [Min, Max] = [float(expectNumber(lowest)), float(expectNumber(highest))];
	if (Min > Max) error("NumberRange: invalid range", 0);
	return NumberRangeType.create({ Min, Max });
}

export const library = { new: numberRange };
export const fromLune = ({ Min, Max }: NumberRange): NumberRange => numberRange(Min, Max);
export const blank = numberRange(0);
