import { expectString, webCall, type ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";
import { expectEnum } from "../values/enums";
import { decodeJson } from "../values/json";
import { pack } from "../values/varargs";
import { storeOf } from "./MemoryStoreService";

interface Place {
	readonly key?: string;
	readonly sortKey?: number | string;
}

const MAX_COUNT = 200;
const KINDS = ["number", "string", "nil"];

function compareValues(left: unknown, right: unknown): number {
	if (type(left) !== type(right)) return KINDS.indexOf(type(left)) - KINDS.indexOf(type(right));
	return left === right ? 0 : (left as number) < (right as number) ? -1 : 1;
}

/** Numeric sort keys come first, then strings, then none. Keys decide among equals. */
function compare(item: Place, other: Place): number {
	const order = compareValues(item.sortKey, other.sortKey);
	return order !== 0 || other.key === undefined ? order : compareValues(item.key, other.key);
}

const toPlace = (bound: Place | string): Place => (typeIs(bound, "string") ? { key: bound } : bound);

function getRange(
	node: Node,
	direction: unknown,
	count: number,
	lower?: Place | string,
	upper?: Place | string,
): Array<Place> {
	if (count < 1 || count > MAX_COUNT) error(`InvalidRequest: The count must be from 1 to ${MAX_COUNT}.`, 0);
	const sign = expectEnum("SortDirection", direction).Name === "Ascending" ? 1 : -1;
	return storeOf(node)
		.list()
		.map(({ key, text, rank }) => ({ key, value: decodeJson(text), sortKey: rank }))
		.filter(
			(item) =>
				(lower === undefined || compare(item, toPlace(lower)) > 0) &&
				(upper === undefined || compare(item, toPlace(upper)) < 0),
		)
		.sort((left, right) => compare(left, right) * sign < 0)
		.filter((_, index) => index < count);
}

function get(node: Node, key: unknown): LuaTuple<[unknown, unknown]> {
	return $tuple(storeOf(node).read(expectString(key)), storeOf(node).find(expectString(key))?.rank);
}

export const api: ClassApi = {
	methods: {
		GetAsync: webCall(get),
		GetRangeAsync: webCall(getRange),
		GetSizeAsync: webCall((node) => storeOf(node).list().size()),
		RemoveAsync: webCall((node, key: unknown) => storeOf(node).remove(expectString(key))),
		SetAsync: webCall((node, key: unknown, value: unknown, seconds: unknown, sortKey?: number | string) =>
			storeOf(node).write(expectString(key), value, seconds, sortKey),
		),
		UpdateAsync: webCall(
			(node, key: unknown, transform: Callback, seconds: unknown): LuaTuple<[unknown, unknown]> => {
				const [value, sortKey] = get(node, key);
				const results = node.side.scheduler.callWithoutYielding(transform, pack(value, sortKey));
				if (results?.[1] === undefined) return $tuple(undefined, undefined);
				storeOf(node).write(expectString(key), results[1], seconds, results[2] as number | string | undefined);
				return get(node, key);
			},
		),
	},
};
