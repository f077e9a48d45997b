import { t } from "@rbxts/t";
import { isName } from "../package/is-name";
import { wrongValue } from "../problems/describe";
import { parseVersion, type Version } from "./version";

const NONE: ReadonlyArray<never> = [];

/** Turns a value into what the loader needs, or adds to `faults` and gives nothing. */
export type Reader<T> = (value: unknown, field: string, faults: Array<string>) => T | undefined;

export function readerOf<T>(wanted: string, parse: (value: unknown) => T | undefined): Reader<T> {
	return (value, field, faults) => {
		const result = parse(value);
		if (result === undefined) faults.push(wrongValue(field, wanted, value));
		return result;
	};
}

export function checked<T>(wanted: string, check: t.check<T>): Reader<T> {
	return (value, field, faults) => {
		if (check(value)) return value;
		faults.push(wrongValue(field, wanted, value));
	};
}

export function optional<T>(read: Reader<T>): Reader<T> {
	return (value, field, faults) => (value === undefined ? undefined : read(value, field, faults));
}

function isList(value: unknown): value is ReadonlyArray<defined> {
	if (!typeIs(value, "table")) return false;
	let count = 0;
	for (const [key] of pairs(value as Map<unknown, unknown>)) if (key !== ++count) return t.array(t.any)(value);
	return true;
}

export function listOf<T extends defined>(wanted: string, read: Reader<T>): Reader<ReadonlyArray<T>> {
	return (value, field, faults) => {
		if (!isList(value)) {
			faults.push(wrongValue(field, `a list of ${wanted}`, value));
			return undefined;
		}
		const before = faults.size();
		if (value.size() === 0) return NONE;
		const items = new Array<T>(value.size());
		for (const index of $range(0, value.size() - 1)) items[index] = read(value[index], field, faults)!;
		if (faults.size() === before) return items;
		// Building a name such as `Dependencies[2]` for every item is slow, so only a faulty list is read again with
		// names.
		while (faults.size() > before) faults.pop();
		return value.mapFiltered((item, index) => read(item, `${field}[${index + 1}]`, faults));
	};
}

export const readName = checked("a name", isName);
export const readText = checked("a string", t.string);
export const readFlag = optional(checked("true or false", t.boolean));
export const readVersion: Reader<Version> = readerOf('a version such as "1.2.0"', parseVersion);
