import { notImplemented } from "../values/userdata";

type Ranges = ReadonlyArray<readonly [number, number]>;

const JOINER = 0x200d;
/** Combining marks, joiners, variation selectors, skin tones and emoji tags: those of Latin text and of emoji. */
const EXTENDERS: Ranges = [
	[0x300, 0x36f],
	[0x1ab0, 0x1aff],
	[0x1dc0, 0x1dff],
	[0x200c, 0x200d],
	[0x20d0, 0x20ff],
	[0xfe00, 0xfe0f],
	[0xfe20, 0xfe2f],
	[0x1f3fb, 0x1f3ff],
	[0xe0020, 0xe007f],
];
const FLAG_LETTERS: Ranges = [[0x1f1e6, 0x1f1ff]];
/** Chinese characters and emoji, which no normal form changes. */
const STABLE: Ranges = [
	[0x4e00, 0x9fff],
	[0x1f000, 0x1faff],
];

function isIn(ranges: Ranges, point: number): boolean {
	return ranges.some(([first, last]) => point >= first && point <= last);
}

function graphemes(text: string, from = 1, to = -1): () => LuaTuple<[number | undefined, number | undefined]> {
	const offset = (from < 0 ? text.size() + from + 1 : from) - 1;
	const part = text.sub(from, to);
	const starts = new Array<number>();
	let [previous, isHalfFlag] = [-1, false];
	for (const [position, point] of utf8.codes(part)) {
		const endsFlag: boolean = isHalfFlag && isIn(FLAG_LETTERS, point);
		const joins = endsFlag || isIn(EXTENDERS, point) || previous === JOINER || (previous === 13 && point === 10);
		if (!joins || previous < 0) starts.push(position);
		[previous, isHalfFlag] = [point, !endsFlag && isIn(FLAG_LETTERS, point)];
	}
	let index = 0;
	return () => {
		if (index >= starts.size()) return $tuple(undefined, undefined);
		const first = starts[index++];
		return $tuple(offset + first, offset + (starts[index] ?? part.size() + 1) - 1);
	};
}

/** Without Unicode's tables, only text that is plainly in the form already can be given back. */
function normalizer(name: string, firstUnstable: number): (text: string) => string {
	return (text) => {
		for (const [, point] of utf8.codes(text)) {
			if (point >= firstUnstable && !isIn(STABLE, point)) {
				notImplemented(`utf8.${name} of U+${"%04X".format(point)}`);
			}
		}
		return text;
	};
}

export const library = {
	...utf8,
	graphemes,
	nfcnormalize: normalizer("nfcnormalize", 0x300),
	nfdnormalize: normalizer("nfdnormalize", 0xc0),
};
