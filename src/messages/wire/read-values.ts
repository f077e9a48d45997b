//!native
//!optimize 2
import type { Read, Source } from "../../schema/codec";
import type { Run } from "./packet";

/** Counts from 1, as Luau does, and may hold nil. */
export type Values = Record<number, unknown>;

export interface Decoded {
	readonly values: Values;
	readonly count: number;
	/** Where the last value ends. */
	readonly finish: number;
	/** By their place in `values`, those that must not be used. */
	readonly flaws?: ReadonlyMap<number, NonNullable<Source["flaw"]>>;
}

/** Reads values until `stop` is reached or passed, or it has `maxCount`. Throws at bytes that are not such values. */
export function readValues(read: Read, run: Run, isTrusted: boolean, stop: number, maxCount: number): Decoded {
	const { bytes } = run;
	const instances = run.instances as Map<number, unknown>;
	const source: Source = { instances, instancesRead: run.instancesBefore, isTrusted, flaw: undefined };
	const values: Values = {};
	let flaws: Map<number, NonNullable<Source["flaw"]>> | undefined;
	let at = run.start;
	for (const count of $range(1, maxCount)) {
		const [value, finish] = read(bytes, at, source);
		values[count] = value;
		if (source.flaw !== undefined) {
			flaws ??= new Map();
			flaws.set(count, source.flaw);
			source.flaw = undefined;
		}
		if (finish >= stop) return { values, count, finish, flaws };
		at = finish;
	}
	return { values, count: maxCount, finish: at, flaws };
}

/** The first `count` values, less the flawed ones. */
export function soundValues({ values, flaws }: Decoded, count: number): LuaTuple<[Values, number]> {
	if (!flaws) return $tuple(values, count);
	const sound: Values = {};
	let kept = 0;
	for (const place of $range(1, count)) if (!flaws.has(place)) sound[++kept] = values[place];
	return $tuple(sound, kept);
}
