import { t } from "@rbxts/t";
import { wrongValue } from "../problems/describe";
import { parseVersion, type Version } from "./version";

const MAX_NAME = 200;
const NONE: ReadonlyArray<never> = [];
const isList = t.array(t.any);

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
	return readerOf(wanted, (value) => (check(value) ? value : undefined));
}

export function optional<T>(read: Reader<T>): Reader<T> {
	return (value, field, faults) => (value === undefined ? undefined : read(value, field, faults));
}

export function listOf<T extends defined>(wanted: string, read: Reader<T>): Reader<ReadonlyArray<T>> {
	return (value, field, faults) => {
		if (typeIs(value, "table") && next(value)[0] === undefined) return NONE;
		if (isList(value)) return value.mapFiltered((item, index) => read(item, `${field}[${index + 1}]`, faults));
		faults.push(wrongValue(field, `a list of ${wanted}`, value));
	};
}

/** Text that can be printed and sent. */
export function isName(value: unknown): value is string {
	if (!typeIs(value, "string") || value.size() > MAX_NAME) return false;
	return value.find("%S")[0] !== undefined && value.find("%c")[0] === undefined && utf8.len(value)[0] !== undefined;
}

export const readName = checked("a name", isName);
export const readText = checked("a string", t.string);
export const readFlag = optional(checked("true or false", t.boolean));
export const readVersion: Reader<Version> = readerOf('a version such as "1.2.0"', parseVersion);
