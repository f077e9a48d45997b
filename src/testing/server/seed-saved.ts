// For play specs: `Saved` and `OldSaved`, in `Join`, lay values over what that user's next load gives.
import { Players } from "@rbxts/services";
import { MISFIT } from "../../messages/server/frozen/freeze";
import { suggest } from "../../problems/suggest";
import { copyData, withValue, type Contents, type Part } from "../../saved/server/contents";
import { expectSavedData } from "../../saved/server/find-keeper";
import { readData } from "../../saved/server/read-data";
import type { Data } from "../../saved/server/record";
import { fieldsOf } from "../../saved/server/reshape";
import { encode } from "../../saved/server/stored-value";

/** Values by the name of their part. */
type Values = ReadonlyMap<string, unknown>;

interface Seed {
	/** Of a struct, only the fields that differ need be given. */
	readonly current: Values;
	/** Whole values, from before their part's first migration. */
	readonly old: Values;
	isStored: boolean;
}

const seeds = new Map<number, Seed>();

function layOver(part: Part, value: unknown, given: unknown): unknown {
	return fieldsOf(part.schema) && typeIs(given, "table") ? { ...(value as object), ...given } : given;
}

function withOldValues(stored: Data, old: Values, parts: ReadonlyArray<Part>): Data {
	const [data, own] = copyData(stored);
	for (const { name, flatFields } of parts) {
		const value = old.get(name);
		if (value === undefined) continue;
		own.Versions.set(name, 0);
		if (flatFields) {
			for (const field of flatFields) data.delete(field);
			for (const [field, item] of value as Values) data.set(field, encode(item));
		} else {
			own.Parts.set(name, encode(value));
		}
	}
	return data as unknown as Data;
}

function readSeeded(data: Data, { current, old }: Seed, parts: ReadonlyArray<Part>): Contents | string {
	const loaded = readData(withOldValues(data, old, parts), parts);
	if (typeIs(loaded, "string")) return loaded;
	// The store does not have the seeded values yet.
	let contents: Contents = { ...loaded, revision: loaded.revision + 1 };
	for (const [name, given] of current) {
		const open = contents.parts.get(name)!;
		const value = open.part.values.freeze(layOver(open.part, open.value, given), open.value);
		if (value !== MISFIT) contents = withValue(contents, open, value);
	}
	return contents;
}

function expectPart(parts: ReadonlyArray<Part>, name: string): Part {
	const names = parts.map((part) => part.name);
	return (
		parts.find((part) => part.name === name) ??
		error(`No running package has a Saved named "${name}".${suggest(tostring(name), names)}`, 0)
	);
}

/** Stores the seeded values at once, so that a crash does not take them back. */
function storeSeed(userId: number, seed: Seed): void {
	const player = Players.GetPlayerByUserId(userId);
	const session = player && expectSavedData().profileOf(player)?.session;
	if (session?.isOpen()) seed.isStored = session.awaitStored(math.huge);
}

/**
 * Call this after the boot, and before the user joins. Throws at an unknown part, or a value that does not fit.
 * Returns a function that says whether the data store has the values yet.
 */
export function seedSaved(userId: number, current: Values, old: Values): () => boolean {
	const savedData = expectSavedData();
	for (const [name, given] of current) {
		const part = expectPart(savedData.listParts(), name);
		const value = layOver(part, part.first, given);
		if (part.values.freeze(value, undefined) === MISFIT) {
			error(`Saved.${part.values.explain(undefined, value)}.`, 0);
		}
	}
	for (const [name, given] of old) {
		const { flatFields } = expectPart(savedData.listParts(), name);
		if (flatFields && !typeIs(given, "table")) error(`OldSaved.${name} must be a table, as the part is Flat.`, 0);
		const [isSavable, reason] = pcall(encode, given);
		if (!isSavable) error(`No data store could have held OldSaved.${name}: ${reason}.`, 0);
	}
	const own: Seed = { current, old, isStored: false };
	seeds.set(userId, own);
	savedData.read = (loadingUserId, data) => {
		const seed = seeds.get(loadingUserId);
		seeds.delete(loadingUserId);
		if (!seed) return readData(data, savedData.listParts());
		task.defer(storeSeed, loadingUserId, seed);
		return readSeeded(data, seed, savedData.listParts());
	};
	return () => own.isStored;
}
