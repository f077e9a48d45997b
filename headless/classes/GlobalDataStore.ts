import { awaitWebCall, expectString, type ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";
import { decodeJson, encodeJson } from "../values/json";

const MAX_KEY = 50;

/** Values are kept as JSON, so that they are copied and limited as the real service does. */
export const contents = (): Map<string, string> => new Map();

function read(store: Node, key: string): unknown {
	const size = expectString(key).size();
	if (size === 0 || size > MAX_KEY) error(`A key must have 1 to ${MAX_KEY} characters`, 0);
	awaitWebCall(store);
	const text = store.extra(contents).get(tostring(key));
	return text === undefined ? undefined : decodeJson(text);
}

function update(store: Node, key: string, transform: (previous: unknown) => unknown): unknown {
	const value = transform(read(store, key));
	if (value === undefined) return undefined;
	const text = encodeJson(value);
	if (text === "null") error(`Cannot store ${typeOf(value)} in data store`, 0);
	store.extra(contents).set(tostring(key), text);
	return decodeJson(text);
}

export const api: ClassApi = {
	methods: {
		GetAsync: read,
		UpdateAsync: update,
		SetAsync: (node, key: string, value: unknown) => {
			update(node, key, () => value ?? error("Argument 2 missing or nil", 0));
		},
		IncrementAsync: (node, key: string, delta = 1) =>
			update(node, key, (previous) => (tonumber(previous) ?? 0) + delta),
		RemoveAsync: (node, key: string) => {
			const previous = read(node, key);
			node.extra(contents).delete(tostring(key));
			return previous;
		},
	},
};
