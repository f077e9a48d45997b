import { missingLibrary } from "../values/datatype";
import type { Dice } from "../values/dice";
import { enumItem } from "../values/enums";

/** What a library that differs from side to side may ask of its side. */
export interface LibraryHost {
	readonly dice: Dice;
	readonly unixTime: () => number;
}

/** The exports of a file here that is named as its datatype is. It is loaded when the datatype is first used. */
interface DatatypeModule {
	readonly library?: object;
	readonly createLibrary?: (host: LibraryHost) => object;
	/** Converts a value that Lune read from a place file. */
	readonly fromLune?: (value: unknown) => unknown;
	/** The value of a property for which Roblox publishes no default. */
	readonly blank?: unknown;
}

const MISSING = new Set(
	"CatalogSearchParams DockWidgetPluginGuiInfo FloatCurveKey Path2DControlPoint RotationCurveKey SecurityCapabilities SharedTable ValueCurveKey".split(
		" ",
	),
);

function findDatatype(name: string): DatatypeModule | undefined {
	return lune.importBundled(`datatypes/${name}`) as DatatypeModule | undefined;
}

/** The global of that name, if it is a datatype's. */
export function findLibrary(name: string, host: LibraryHost): object | undefined {
	if (MISSING.has(name)) return missingLibrary(name);
	const found = findDatatype(name);
	const library = found?.library ?? found?.createLibrary?.(host);
	return library && (table.isfrozen(library) ? library : table.freeze(library));
}

/** Lune's own datatypes are not those that scripts get. One that has no counterpart gives nothing. */
export function fromLune(value: unknown): unknown {
	if (type(value) !== "userdata") return value;
	if (typeIs(value, "EnumItem")) return enumItem(tostring(value).split(".")[1], value.Name);
	return findDatatype(typeOf(value))?.fromLune?.(value);
}

export function blankOf(datatype: string): unknown {
	return findDatatype(datatype)?.blank;
}
