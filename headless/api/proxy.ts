import type { ClassInfo, PropertyInfo } from "../tree/class-info";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { enumItem } from "../values/enums";
import { createUserdata, engineTypeOf, notAMember, notImplemented, type Userdata } from "../values/userdata";
import { convertFirst } from "../values/varargs";
import { setCallback } from "./callbacks";
import { inherited } from "./find-api";

type Reader = (node: Node) => unknown;

const LUAU_TYPES: Record<string, string | undefined> = {
	String: "string",
	ContentId: "string",
	Bool: "boolean",
	Int32: "number",
	Int64: "number",
	Float32: "number",
	Float64: "number",
};

function findReader(info: ClassInfo, key: string): Reader | undefined {
	const getter = inherited(info, (api) => api.getters?.[key]);
	if (getter) return getter;

	// Old code writes `:clone()` and `:findFirstChild()`.
	const method = inherited(info, (api) => api.methods?.[key.gsub("^%l", string.upper)[0]]);
	if (method) {
		const unwrap = (first: unknown): Node =>
			nodeOf(first) ?? error(`Expected ':' not '.' calling member function ${key}`, 0);
		const exposed = convertFirst(unwrap, method);
		return () => exposed;
	}

	const dataType = info.properties.get(key)?.dataType;
	if (dataType === "Ref") return (node) => (node.get(key) as Node | undefined)?.expose();
	if (dataType !== undefined) return (node) => node.get(key) ?? notImplemented(`${info.name}.${key}`);

	const kind = info.kindOf(key);
	if (kind === "event") return (node) => node.signal(key).expose();
	if (kind === "method") return () => () => notImplemented(`${info.name}.${key}`);
	if (kind === "callback") return () => error(`${key} is a callback member of ${info.name}; you can only set it`, 0);
	return undefined;
}

const readers = new Map<ClassInfo, Map<string, Reader | false>>();

function targetOf(proxy: unknown): Node {
	return (getmetatable(proxy as object) as Userdata<Node>).target;
}

function nameOf(proxy: unknown): string {
	return targetOf(proxy).name;
}

function read(proxy: unknown, key: string): unknown {
	const node = targetOf(proxy);
	let known = readers.get(node.info);
	if (!known) readers.set(node.info, (known = new Map()));
	let reader = known.get(key);
	if (reader === undefined) known.set(key, (reader = findReader(node.info, tostring(key)) ?? false));
	if (reader) return reader(node);
	return node.findChild(tostring(key))?.expose() ?? notAMember(key, `${node.info.name} "${node.fullName()}"`);
}

/** The value to store, or nothing if it does not fit the property. */
function convert({ dataType }: PropertyInfo, value: unknown): unknown {
	if (dataType === "Ref") return nodeOf(value);
	if (dataType.sub(1, 5) === "Enum.") return enumItem(dataType.sub(6), value);
	const wanted = LUAU_TYPES[dataType] ?? dataType;
	if (wanted === "string" && typeIs(value, "number")) return tostring(value);
	if (wanted === "number") {
		return dataType.sub(1, 3) === "Int" && typeIs(value, "number") ? math.round(value) : tonumber(value);
	}
	return engineTypeOf(value) === wanted ? value : undefined;
}

function write(proxy: unknown, key: string, value: unknown): void {
	const node = targetOf(proxy);
	const { info } = node;
	const setter = inherited(info, (api) => api.setters?.[key]);
	if (setter) return setter(node, value);
	if (info.kindOf(key) === "callback") return setCallback(node, key, value);

	const property = info.properties.get(key) ?? notAMember(key, `${info.name} "${node.fullName()}"`);
	if (!property.writable) error(`Unable to assign property ${key}. Property is read only`, 0);
	const converted = convert(property, value);
	if (converted === undefined && (value !== undefined || property.dataType !== "Ref")) {
		const wanted = LUAU_TYPES[property.dataType] ?? property.dataType;
		error(`Unable to assign property ${key}. ${wanted} expected, got ${engineTypeOf(value)}`, 0);
	}
	node.set(key, converted);
}

/** The Instance that game code holds for `node`. */
export function createProxy(node: Node): object {
	return createUserdata({
		engineType: "Instance",
		target: node,
		__index: read,
		__newindex: write,
		__tostring: nameOf,
	});
}
