import { Datatype } from "../values/datatype";

interface Keypoint {
	readonly Time: number;
}

const MAX_KEYPOINTS = 20;

/** Defines NumberSequence or ColorSequence, and returns its constructor. */
export function defineSequence<Value>(
	name: string,
	keypointType: { readonly expect: (value: unknown) => Keypoint },
	keypointAt: (time: number, value: unknown) => Keypoint,
): (first: unknown, last?: unknown) => Value {
	const datatype = new Datatype<Value, { Keypoints: ReadonlyArray<Keypoint> }>(name, {
		getters: { Keypoints: ({ Keypoints }) => table.clone(Keypoints) },
		text: ({ Keypoints }) => Keypoints.map(tostring).join(""),
	});
	return (first, last = first) => {
		const Keypoints = typeIs(first, "table")
			? table.clone(first as Array<Keypoint>)
			: [keypointAt(0, first), keypointAt(1, last)];
		const times = Keypoints.map((keypoint) => keypointType.expect(keypoint).Time);
		if (times.size() < 2) error(`${name}: requires at least 2 keypoints`, 0);
		if (times.size() > MAX_KEYPOINTS) error(`${name}.new(): table is too long.`, 0);
		if (times.some((at, index) => index > 0 && at < times[index - 1])) {
			error(`${name}: all keypoints must be ordered by time`, 0);
		}
		if (math.abs(times[0]) > 1e-4) error(`${name} must start at time=0.0`, 0);
		if (math.abs(times[times.size() - 1] - 1) > 1e-4) error(`${name} must end at time=1.0`, 0);
		return datatype.create({ Keypoints });
	};
}
