const MAX_SHOWN = 60;

/** A value's type, for messages that must not show the value. */
export function describeType(value: unknown): string {
	const name = typeOf(value);
	if (name === "nil") return "nil";
	return `${name.match("^[AEIOaeiou]")[0] === undefined ? "a" : "an"} ${name}`;
}

/** A short value as written, or else its type. */
export function describeValue(value: unknown): string {
	if (typeIs(value, "number") || typeIs(value, "boolean")) return tostring(value);
	const isShowable = typeIs(value, "string") && value.size() <= MAX_SHOWN && utf8.len(value)[0] !== undefined;
	return isShowable ? `"${value}"` : describeType(value);
}

export function wrongValue(field: string, wanted: string, found: unknown): string {
	if (found === undefined) return `${field} is missing: it must be ${wanted}.`;
	return `${field} must be ${wanted}, but is ${describeValue(found)}.`;
}

export function listFaults(faults: ReadonlyArray<string>): string {
	return faults.size() === 1 ? ` ${faults[0]}` : faults.map((fault) => `\n    - ${fault}`).join("");
}
