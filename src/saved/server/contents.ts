// A record's `Data` while a server has the record: the parts that running packages have declared, and all the rest.
// The rest is never decoded, so the part of a package that is removed, disabled or broken goes back as it came.
import type { FrozenValues } from "../../messages/server/frozen/frozen-values";
import type { Codec } from "../../schema/codec";
import type { Data } from "./record";
import { withUnseen, type Unseen } from "./reshape";
import { encode, sizeOf } from "./stored-value";

/** The one key of `Data` that is Lading's. */
export const OWN_KEY = "__Lading";
export const FORMAT = 1;
const MAX_PURCHASES = 1000;

/** What `Data` has under `OWN_KEY`. */
export interface OwnData {
	readonly Format: number;
	readonly Parts: Map<string, unknown>;
	/** How many migrations each part has had, flat parts included. */
	readonly Versions: Map<string, number>;
	/** The top-level fields of each flat part, so that they stay that part's while its package is not running. */
	readonly FlatFields: Map<string, ReadonlyArray<string>>;
	/** The ids of the latest purchases, oldest first. */
	readonly Purchases: ReadonlyArray<string>;
}

/** One call of `Lading.Saved`. */
export interface Part {
	readonly name: string;
	readonly schema: Codec;
	readonly values: FrozenValues;
	/** A new player's value, frozen. */
	readonly first: unknown;
	readonly migrations: ReadonlyArray<Callback>;
	/** The numbers of the migrations that have run on this server, so that the command can name the others. */
	readonly migrationsRun: Set<number>;
	/** The names of a flat part's fields. Absent for any other part. */
	readonly flatFields?: ReadonlyArray<string>;
}

/** One player's value of a part. */
export interface OpenPart {
	readonly part: Part;
	/** Frozen, and fits the part's schema. */
	readonly value: unknown;
	readonly unseen?: Unseen;
	readonly version: number;
}

export interface Contents {
	/** Counts the changes since the load. */
	readonly revision: number;
	readonly parts: ReadonlyMap<string, OpenPart>;
	readonly purchases: ReadonlyArray<string>;
	/** `Data` as it is stored, without the open parts. */
	readonly rest: Data;
	/** About the size of the whole, once stored. */
	readonly bytes: number;
}

/** A flat field that both parts declare. */
export function findSharedField(one: Part, other: Part): string | undefined {
	return one.flatFields?.find((field) => other.flatFields?.includes(field) === true);
}

/** A copy of `data` and of Lading's tables in it, all of which the caller may edit. */
export function copyData(data: Data): LuaTuple<[Map<string, unknown>, OwnData]> {
	const stored = data[OWN_KEY] as Partial<OwnData> | undefined;
	const own: OwnData = {
		...stored,
		Format: FORMAT,
		Parts: table.clone(stored?.Parts ?? new Map<string, unknown>()),
		Versions: table.clone(stored?.Versions ?? new Map<string, number>()),
		FlatFields: table.clone(stored?.FlatFields ?? new Map<string, ReadonlyArray<string>>()),
		Purchases: stored?.Purchases ?? [],
	};
	return $tuple(table.clone(data as unknown as Map<string, unknown>).set(OWN_KEY, own), own);
}

/** `data` with these parts written into it. */
export function storeParts(data: Data, parts: ReadonlyArray<OpenPart>): Data {
	const [copy, own] = copyData(data);
	for (const { part, value, unseen, version } of parts) {
		const whole = withUnseen(value, unseen);
		if (part.flatFields) {
			for (const [name, field] of whole as Map<string, unknown>) copy.set(name, encode(field));
			own.FlatFields.set(part.name, part.flatFields);
		} else {
			own.Parts.set(part.name, encode(whole));
		}
		own.Versions.set(part.name, version);
	}
	return copy as unknown as Data;
}

export function toData({ rest, parts, purchases }: Contents): Data {
	const own = { ...(rest[OWN_KEY] as OwnData), Purchases: purchases };
	return storeParts(
		{ ...rest, [OWN_KEY]: own },
		[...parts].map(([, open]) => open),
	);
}

export function withValue(contents: Contents, open: OpenPart, value: unknown): Contents {
	const parts = table.clone(contents.parts as Map<string, OpenPart>).set(open.part.name, { ...open, value });
	const bytes = contents.bytes - sizeOf(open.value) + sizeOf(value);
	return { ...contents, revision: contents.revision + 1, parts, bytes };
}

export function withPurchase(contents: Contents, purchaseId: string): Contents {
	const purchases = [...contents.purchases, purchaseId];
	const forgotten = purchases.size() > MAX_PURCHASES ? purchases.shift() : undefined;
	const bytes = contents.bytes + (forgotten === undefined ? sizeOf(purchaseId) + 1 : 0);
	return { ...contents, revision: contents.revision + 1, purchases, bytes };
}
