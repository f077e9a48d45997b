import type { Pack } from "./varargs";

const MAX_DEPTH = 3;

function format(value: unknown, depth: number): string {
	const text = tostring(value);
	if (typeIs(value, "string")) return depth === 0 ? value : `"${value}"`;
	// An address would differ from run to run, and Studio shows a table's contents too.
	if (text.match("^%a+: 0x%x+$")[0] === undefined) return text;
	if (!typeIs(value, "table")) return type(value);
	if (depth === MAX_DEPTH) return "{...}";

	const listed = new Array<string>();
	const keyed = new Array<string>();
	for (const [key, field] of pairs(value as Map<unknown, unknown>)) {
		if (key === listed.size() + 1) listed.push(format(field, depth + 1));
		else keyed.push(`[${format(key, depth + 1)}] = ${format(field, depth + 1)}`);
	}
	return `{${[...listed, ...keyed.sort()].join(", ")}}`;
}

/** What `print` and `warn` write. */
export function formatOutput(values: Pack): string {
	const parts = new Array<string>();
	for (const position of $range(1, values.n)) parts.push(format(values[position], 0));
	return parts.join(" ");
}
