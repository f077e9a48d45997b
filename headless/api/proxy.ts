import type { ClassInfo } from "../tree/class-info";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { createUserdata, notAMember, notImplemented, type Userdata } from "../values/userdata";
import { convertFirst } from "../values/varargs";
import { behaviourOf } from "./behaviour";
import { setCallback } from "./callbacks";
import { toStored } from "./convert";

type Reader = (node: Node) => unknown;

const [SMALL_A] = "a".byte();
/** What old code spells with a small first letter. The reflection database lists the properties that are so. */
const OLD_SPELLINGS = new Set(
	"breakJoints clone destroy findFirstChild findPartOnRay getChildren getMass getMinutesAfterMidnight getPlayers getService isA isDescendantOf isFriendsWith loadAnimation makeJoints moveTo className parent pause play remove service setMinutesAfterMidnight stop takeDamage addItem childAdded".split(
		" ",
	),
);

function todaysSpelling(info: ClassInfo, key: string): string {
	if (key === "" || key.byte()[0] < SMALL_A) return key;
	const [capitalised] = key.gsub("^%l", string.upper);
	return OLD_SPELLINGS.has(key) || (info.properties.has(key) && info.properties.has(capitalised)) ? capitalised : key;
}

function findReader(info: ClassInfo, key: string): Reader | undefined {
	const { getters, methods } = behaviourOf(info);
	const getter = getters.get(key);
	if (getter) return getter;

	const method = methods.get(key);
	if (method) {
		const unwrap = (first: unknown): Node =>
			nodeOf(first) ?? error(`Expected ':' not '.' calling member function ${key}`, 0);
		const exposed = convertFirst(unwrap, method);
		return () => exposed;
	}

	const dataType = info.properties.get(key)?.dataType;
	if (dataType === "Ref") return (node) => node.get<Node | undefined>(key)?.expose();
	if (dataType !== undefined) return (node) => node.get(key);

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

function expectKey(key: unknown): string {
	return typeIs(key, "string") || typeIs(key, "number")
		? tostring(key)
		: error(`invalid argument #2 (string expected, got ${type(key)})`, 0);
}

function read(proxy: unknown, key: string): unknown {
	const node = targetOf(proxy);
	const { info } = node;
	let known = readers.get(info);
	if (!known) readers.set(info, (known = new Map()));
	let reader = known.get(key);
	if (reader === undefined) {
		reader = findReader(info, todaysSpelling(info, expectKey(key))) ?? false;
		known.set(key, reader);
	}
	if (reader) return reader(node);
	return node.findChild(tostring(key))?.expose() ?? notAMember(key, `${info.name} "${node.fullName()}"`);
}

function write(proxy: unknown, spelling: string, value: unknown): void {
	const node = targetOf(proxy);
	const { info } = node;
	const key = todaysSpelling(info, expectKey(spelling));
	const property = info.properties.get(key);
	const setter = behaviourOf(info).setters.get(key);
	if (!property && setter) return setter(node, value as never);
	if (!property && info.kindOf(key) === "callback") return setCallback(node, key, value);

	if (!property) notAMember(key, `${info.name} "${node.fullName()}"`);
	if (!property.writable) error(`Unable to assign property ${key}. Property is read only`, 0);
	const stored = toStored(key, property, value);
	if (setter) setter(node, stored as never);
	else node.set(key, stored);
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
