// Runs the user's functions that turn one stored value into another. Each failure is thrown as a reason, without a line.
import { callWithoutYield } from "../../calls/without-yield";
import type { Part } from "./contents";
import { encode } from "./stored-value";

type Table = Map<unknown, unknown>;

export function convert(what: string, callback: Callback, value: unknown): unknown {
	const [ending, outcome] = callWithoutYield(callback, value);
	if (ending !== "returned") error(ending === "threw" ? `${what} threw: ${outcome}` : `${what} yields`, 0);
	return outcome;
}

function collectInnerTables(holder: unknown, found = new Set<unknown>()): Set<unknown> {
	for (const [, item] of typeIs(holder, "table") ? (holder as Table) : new Map<unknown, unknown>()) {
		if (typeIs(item, "table") && !found.has(item)) collectInnerTables(item, found.add(item));
	}
	return found;
}

/** An arrow function returns whatever it assigns or removes, and that must never be taken for the whole new value. */
function runMigration(part: Part, what: string, migration: Callback, old: unknown): unknown {
	const inner = collectInnerTables(old);
	const returned = convert(what, migration, old);
	if (!typeIs(returned, "table")) {
		const staysTable = typeIs(old, "table") && typeIs(part.first, "table");
		return returned === undefined || staysTable ? old : returned;
	}
	if (inner.has(returned) || collectInnerTables(old).has(returned)) {
		error(
			`${what} returns a table from inside the old value. Return nothing, or a clone if that table is the new value`,
			0,
		);
	}
	// A flat part is also shown fields that belong to no part, and leaving those out must not erase them.
	return part.flatFields ? { ...(old as object), ...returned } : returned;
}

/** The value after the migrations that follow the first `version` of them. */
export function migrate(part: Part, stored: unknown, version: number): unknown {
	const { name, migrations } = part;
	let value = stored;
	for (const number of $range(version + 1, migrations.size())) {
		const what = `migration ${number} of ${name}`;
		part.migrationsRun.add(number);
		value = runMigration(part, what, migrations[number - 1], value);
		const [isSavable, reason] = pcall(encode, value);
		if (!isSavable) error(`after ${what}, ${reason}`, 0);
	}
	return value;
}
