// The Instance that game code holds. How to read and write each member is worked out once for each class.
import type { ClassInfo } from "../tree/class-info";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { createUserdata, notAMember, notImplemented, type Userdata } from "../values/userdata";
import { behaviourOf } from "./behaviour";
import { setCallback } from "./callbacks";
import { checkedMethod } from "./checked-method";
import { propertyWriter, type Writer } from "./convert";
import { parametersOf } from "./parameters";
import { deny, onlySideOf, restrictionOf, whyWrongSide } from "./privilege";

type Reader = (node: Node) => unknown;
type Access = Pick<Userdata, "__index" | "__newindex">;

function capitalise(key: string): string {
	return key.gsub("^%l", string.upper)[0];
}

/** The reflection database lists some old spellings as properties of their own. */
function todaysSpelling(info: ClassInfo, key: string): string {
	const isOld = key === "parent" || (info.properties.has(key) && info.properties.has(capitalise(key)));
	return isOld ? capitalise(key) : key;
}

function exposeMethod(info: ClassInfo, key: string, method: Callback): Callback {
	const side = onlySideOf(info, key);
	// A method that the types lack, such as `Remove`, may belong to any base class.
	const owner = info.kindOf(key) === undefined ? "Object" : info.ownerOf(key);
	const unwrap = (receiver: unknown): Node => {
		const node = nodeOf(receiver);
		if (!node || (node.info !== info && !node.info.isA(owner))) {
			error(`Expected ':' not '.' calling member function ${key}`, 0);
		}
		const refusal = side && whyWrongSide(node.side.isServer, side, key);
		return refusal === undefined ? node : error(refusal, 0);
	};
	return checkedMethod(method, unwrap, parametersOf(info, key));
}

function eventReader(info: ClassInfo, key: string): Reader {
	const side = onlySideOf(info, key);
	return (node) => {
		const signal = node.signal(key);
		if (side) signal.refusal = whyWrongSide(node.side.isServer, side, key);
		return signal.expose();
	};
}

function findReader(info: ClassInfo, key: string): Reader | undefined {
	const restriction = restrictionOf(info, key);
	if (restriction === "read") return () => deny("read", key);
	if (restriction === "call") return () => () => deny("call", key);

	const { getters, methods } = behaviourOf(info);
	const getter = getters.get(key);
	if (getter) return getter;

	const method = methods.get(key);
	if (method) {
		const exposed = exposeMethod(info, key, method);
		return () => exposed;
	}

	const dataType = info.properties.get(key)?.dataType;
	if (dataType === "Ref") return (node) => node.get<Node | undefined>(key)?.expose();
	if (dataType !== undefined) return (node) => node.properties.get(key) ?? node.get(key);

	const kind = info.kindOf(key);
	if (kind === "event") return eventReader(info, key);
	if (kind === "method") return () => () => notImplemented(`${info.name}.${key}`);
	if (kind === "callback") return () => error(`${key} is a callback member of ${info.name}; you can only set it`, 0);
	return undefined;
}

function notAMemberOf(node: Node, key: string): never {
	notAMember(key, `${node.info.name} "${node.fullName()}"`);
}

/** Roblox reads a member, then a child, and then takes a small first letter for a capital, as in `player:kick()`. */
function readerOf(info: ClassInfo, key: string): Reader {
	const member = findReader(info, todaysSpelling(info, key));
	if (member) return member;
	const respelt = capitalise(key) === key ? undefined : findReader(info, capitalise(key));
	return (node) => node.findChild(key)?.expose() ?? (respelt ? respelt(node) : notAMemberOf(node, key));
}

function writerOf(info: ClassInfo, key: string): Writer {
	if (restrictionOf(info, key) !== undefined) return () => deny("write", key);
	const property = info.properties.get(key);
	const setter = behaviourOf(info).setters.get(key) as Writer | undefined;
	if (!property) {
		if (setter) return setter;
		if (info.kindOf(key) === "callback") return (node, value) => setCallback(node, key, value);
		return (node) => notAMemberOf(node, key);
	}
	if (!property.writable) return () => error(`Unable to assign property ${key}. Property is read only`, 0);
	return propertyWriter(key, property, setter);
}

function expectKey(key: unknown): string {
	return typeIs(key, "string") || typeIs(key, "number")
		? tostring(key)
		: error(`invalid argument #2 (string expected, got ${type(key)})`, 0);
}

function targetOf(proxy: unknown): Node {
	return (getmetatable(proxy as object) as Userdata<Node>).target;
}

function createAccess(info: ClassInfo): Access {
	const readers = new Map<string, Reader>();
	const writers = new Map<string, Writer>();
	return {
		__index: (proxy, key) => {
			let reader = readers.get(key);
			if (!reader) {
				reader = readerOf(info, expectKey(key));
				readers.set(key, reader);
			}
			return reader(targetOf(proxy));
		},
		__newindex: (proxy, key, value) => {
			let writer = writers.get(key);
			if (!writer) {
				writer = writerOf(info, todaysSpelling(info, expectKey(key)));
				writers.set(key, writer);
			}
			writer(targetOf(proxy), value);
		},
	};
}

const nameOf = (proxy: unknown): string => targetOf(proxy).name;
const accessByClass = new Map<ClassInfo, Access>();

export function createProxy(node: Node): object {
	let access = accessByClass.get(node.info);
	if (!access) accessByClass.set(node.info, (access = createAccess(node.info)));
	const { __index, __newindex } = access;
	return createUserdata({ engineType: "Instance", target: node, __index, __newindex, __tostring: nameOf });
}
