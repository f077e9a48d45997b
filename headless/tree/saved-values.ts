import { blankOf, fromLune } from "../datatypes/find-datatype";
import { blankItem } from "../values/enums";
import type { ClassInfo } from "./class-info";

const NOTHING = {};
const BLANKS: Record<string, unknown> = {
	String: "",
	ContentId: "",
	Bool: false,
	Int32: 0,
	Int64: 0,
	Float32: 0,
	Float64: 0,
};

// Asking Lune is slow, and every side of every game asks the same.
const answers = new WeakMap<LuneInstance, Map<string, unknown>>();
const samples = new Map<ClassInfo, LuneInstance>();

/** As Lune gives it, or nothing where Lune would throw. */
export function readProperty(instance: LuneInstance, property: string): unknown {
	const [saved, value] = pcall(() => (instance as unknown as Record<string, unknown>)[property]);
	return saved ? value : undefined;
}

/** What a place file holds for a property, or else the reflection database. */
export function savedValue(instance: LuneInstance, property: string): unknown {
	let known = answers.get(instance);
	if (!known) answers.set(instance, (known = new Map()));
	let value = known.get(property);
	if (value === undefined) known.set(property, (value = fromLune(readProperty(instance, property)) ?? NOTHING));
	return value === NOTHING ? undefined : value;
}

/** The reflection database's default. Where it has none, the empty value of the property's type. */
export function publishedDefault(info: ClassInfo, property: string): unknown {
	if (!samples.has(info)) samples.set(info, lune.roblox.Instance.new(info.name) as unknown as LuneInstance);
	const value = savedValue(samples.get(info)!, property);
	const dataType = info.properties.get(property)?.dataType;
	if (value !== undefined || dataType === undefined) return value;
	return dataType.sub(1, 5) === "Enum." ? blankItem(dataType.sub(6)) : (BLANKS[dataType] ?? blankOf(dataType));
}
