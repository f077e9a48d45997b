import { Datatype } from "../values/datatype";

type Fields = Record<string, number>;
type Combine = (left: number, right: number) => number;

function toInt16(value: unknown): number {
	const [whole] = math.modf(tonumber(value) ?? 0);
	return ((whole + 2 ** 15) % 2 ** 16) - 2 ** 15;
}

/** Defines Vector2int16 or Vector3int16, and returns its constructor. */
export function defineIntegerVector<Value>(
	name: string,
	axes: ReadonlyArray<string>,
): (...parts: Array<unknown>) => Value {
	const build = (partOf: (axis: string, index: number) => unknown): Value => {
		const fields: Fields = {};
		axes.forEach((axis, index) => (fields[axis] = toInt16(partOf(axis, index))));
		return datatype.create(fields);
	};
	const part = (value: unknown, axis: string): number =>
		typeIs(value, "number") ? value : datatype.expect(value)[axis];
	const operator = (combine: Combine) => (left: unknown, right: unknown) =>
		build((axis) => combine(part(left, axis), part(right, axis)));
	const datatype: Datatype<Value, Fields> = new Datatype(name, {
		aliases: { x: "X", y: "Y", z: "Z" },
		operators: {
			__add: operator((left, right) => left + right),
			__sub: operator((left, right) => left - right),
			__mul: operator((left, right) => left * right),
			__div: operator((left, right) => left / right),
			__unm: operator((value) => -value),
		},
		text: (fields) => axes.map((axis) => fields[axis]).join(", "),
	});
	return (...parts) => build((_, index) => parts[index]);
}
