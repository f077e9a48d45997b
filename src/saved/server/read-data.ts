// Reads a record's `Data` into contents. Each declared part is decoded, migrated, reshaped and checked, in that order.
// The stored data is never edited, so a part that fails any step leaves the whole record as it was.
import { MISFIT } from "../../messages/server/frozen/freeze";
import { describeType } from "../../problems/describe";
import {
	copyData,
	findSharedField,
	FORMAT,
	OWN_KEY,
	storeParts,
	type Contents,
	type OpenPart,
	type OwnData,
	type Part,
} from "./contents";
import { convert, migrate } from "./migrate";
import type { Adopt, Data } from "./record";
import { reshape } from "./reshape";
import { decode, encode, sizeOf } from "./stored-value";

type Fields = Map<string, unknown>;

/** How a part is to be read. */
interface Reading {
	/** Every declared part, since a flat part's migrations must not see another flat part's fields. */
	readonly parts: ReadonlyArray<Part>;
	readonly runsMigrations: boolean;
}

function hasMigrationsDue({ name, migrations }: Part, own: OwnData): boolean {
	return (own.Versions.get(name) ?? 0) < migrations.size();
}

/** A flat part's migration may make a field for another part, so those that migrate are read first, whatever the packages' order. */
function inReadingOrder(parts: ReadonlyArray<Part>, own: OwnData): Array<Part> {
	const isEarly = (part: Part) => part.flatFields !== undefined && hasMigrationsDue(part, own);
	const early = parts.filter(isEarly).sort((left, right) => left.name < right.name);
	return [...early, ...parts.filter((part) => !isEarly(part))];
}

function hasNamedFields(value: unknown): value is Data {
	return typeIs(value, "table") && [...(value as Fields)].every(([name]) => typeIs(name, "string"));
}

/** The top-level fields that no other part owns, decoded. Throws if this part seems to be another one, renamed. */
function readFlatFields(data: Fields, own: OwnData, part: Part, { parts }: Reading): Fields {
	const owners = table.clone(own.FlatFields);
	for (const { name, flatFields } of parts) owners.set(name, flatFields ?? []);
	owners.delete(part.name);
	const wouldMigrateAll = !own.Versions.has(part.name) && !part.migrations.isEmpty();

	const fields = table.clone(data);
	fields.delete(OWN_KEY);
	for (const [owner, names] of owners) {
		for (const name of names) {
			if (!part.flatFields!.includes(name)) fields.delete(name);
			else if (wouldMigrateAll) {
				error(`${name} was stored by ${owner}. If ${part.name} is that part, give it that Name`, 0);
			}
		}
	}
	for (const [name, field] of fields) fields.set(name, decode(field));
	return fields;
}

/**
 * Takes a part out of `data` and `own`, which are copies. `taken` has the flat fields of the parts that are out already.
 * Throws the reason if the part cannot be read.
 */
function takePart(data: Fields, own: OwnData, part: Part, reading: Reading, taken: ReadonlySet<string>): OpenPart {
	const { name, migrations, values } = part;
	const isFlat = part.flatFields !== undefined;
	const storedVersion = own.Versions.get(name);
	if (isFlat ? own.Parts.has(name) : storedVersion !== undefined && !own.Parts.has(name)) {
		error(`${name} was stored with Flat = ${!isFlat}`, 0);
	}
	if ((storedVersion ?? 0) > migrations.size()) {
		error(`${name} has had ${storedVersion} migrations, but this server has ${migrations.size()}`, 0);
	}
	const stored = isFlat ? readFlatFields(data, own, part, reading) : decode(own.Parts.get(name));
	own.Parts.delete(name);
	const isNew = isFlat ? storedVersion === undefined && (stored as Fields).isEmpty() : stored === undefined;
	if (isNew) return { part, value: part.first, version: migrations.size() };

	const offered = isFlat ? table.clone(stored as Fields) : undefined;
	const version = reading.runsMigrations ? migrations.size() : (storedVersion ?? 0);
	const isMigrating = version > (storedVersion ?? 0);
	const value = isMigrating ? migrate(part, stored, storedVersion ?? 0) : stored;
	if (isFlat && !hasNamedFields(value)) error(`${name} has a key that is no name after its migrations`, 0);
	const unseen = reshape(part.schema, value, part.first);
	const frozen = values.freeze(value, undefined);
	if (frozen === MISFIT) error(values.explain(undefined, value), 0);

	if (offered) {
		// The top-level fields that the part does not know stay in the record, and are encoded anew only if migrated.
		for (const [field] of offered) if (isMigrating || !unseen?.fields.has(field)) data.delete(field);
		for (const [field, item] of isMigrating && unseen ? (unseen.fields as Fields) : new Map<string, unknown>()) {
			if (data.has(field) || taken.has(field)) {
				error(`a migration of ${name} sets ${field}, which would overwrite another part's field`, 0);
			}
			data.set(field, encode(item));
		}
		unseen?.fields.clear();
	}
	return { part, value: frozen, unseen, version };
}

function assemble(
	stored: Data,
	kept: Pick<Contents, "revision" | "parts">,
	wanted: ReadonlyArray<Part>,
	reading: Reading,
): Contents {
	const [data, own] = copyData(stored);
	const parts = table.clone(kept.parts as Map<string, OpenPart>);
	const taken = new Set<string>();
	for (const part of inReadingOrder(wanted, own)) {
		parts.set(part.name, takePart(data, own, part, reading, taken));
		for (const field of part.flatFields ?? []) taken.add(field);
	}
	let bytes = sizeOf(data);
	for (const [, { value, unseen }] of parts) bytes += sizeOf(value) + (unseen ? sizeOf(unseen) : 0);
	return { revision: kept.revision, parts, purchases: own.Purchases, rest: data as unknown as Data, bytes };
}

function findUnknownFormat(data: Data): string | undefined {
	if (!hasNamedFields(data)) return "its Data is a list, and not a table of named fields";
	const own = data[OWN_KEY];
	if (own === undefined) return undefined;
	const format = typeIs(own, "table") ? (own as Partial<OwnData>).Format : undefined;
	return format === FORMAT
		? undefined
		: `Data.${OWN_KEY} has format ${format}, and this Lading reads format ${FORMAT}`;
}

/** The contents of a record that has just been loaded, or the reason why this server cannot use them. */
export function readData(data: Data, parts: ReadonlyArray<Part>, wanted = parts): Contents | string {
	const fresh = { revision: 0, parts: new Map<string, OpenPart>() };
	const read = () => findUnknownFormat(data) ?? assemble(data, fresh, wanted, { parts, runsMigrations: true });
	return pcall(read)[1] as Contents | string;
}

/** For a reload: the same contents under a new declaration of one part, with no migration run. Or else the reason why not. */
export function rereadPart(contents: Contents, part: Part, parts: ReadonlyArray<Part>): Contents | string {
	// A flat field may have moved here from a part that has stopped. That part is closed, or both would write the field.
	const isReplaced = (other: Part) => other.name === part.name || findSharedField(other, part) !== undefined;
	const replaced = [...contents.parts].mapFiltered(([, open]) => (isReplaced(open.part) ? open : undefined));
	const kept = { ...contents, parts: new Map([...contents.parts].filter(([, open]) => !isReplaced(open.part))) };
	const data = storeParts(contents.rest, replaced);
	const [isRead, reread] = pcall(assemble, data, kept, [part], { parts, runsMigrations: false });
	return isRead ? { ...reread, purchases: contents.purchases } : (reread as string);
}

/** Wraps `Settings.Saved.Adopt`. A value is adopted only if the result can be read, so a refused value is never rewritten. */
export function adopter(adopt: Callback | undefined, partsOf: () => ReadonlyArray<Part>): Adopt {
	const adoptOrThrow = (stored: unknown): Data | string => {
		if (!adopt) {
			return `it holds ${describeType(stored)} that is no ProfileStore record, and Settings.Saved has no Adopt`;
		}
		const data = convert("Settings.Saved.Adopt", adopt, stored);
		if (!hasNamedFields(data)) return `Settings.Saved.Adopt returned ${describeType(data)} without named fields`;
		const encoded = new Map(
			[...(data as unknown as Fields)].map(([name, field]) => [name, encode(field)]),
		) as unknown as Data;
		const contents = readData(encoded, partsOf());
		return typeIs(contents, "string") ? contents : encoded;
	};
	return (stored) => pcall(adoptOrThrow, stored)[1] as Data | string;
}
