import type { Node } from "../tree/node";
import { decodeJson, encodeJson } from "../values/json";
import { awaitWebCall, expectString, requireSide, type Apis } from "./class-api";

interface Entry {
	readonly key: string;
	readonly value: number;
}

const MAX_KEY = 50;

const storesByName = (): Map<string, Node> => new Map();
/** Values are kept as JSON, so that they are copied and limited as the real service does. */
const contents = (): Map<string, string> => new Map();
const remainingPages = (): Array<Array<Entry>> => [];

function openStore(service: Node, className: string, name: string, scope = "global"): object {
	requireSide(service, "server", "DataStoreService");
	const stores = service.extra(storesByName);
	const id = `${className}/${expectString(name)}/${scope}`;
	if (!stores.has(id)) stores.set(id, service.side.create(className, name));
	return stores.get(id)!.expose();
}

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

function getSorted(
	store: Node,
	ascending: boolean,
	pageSize: number,
	lowest = -math.huge,
	highest = math.huge,
): object {
	awaitWebCall(store);
	const entries = [...store.extra(contents)]
		.map(([key, text]) => ({ key, value: tonumber(text) ?? 0 }))
		.filter(({ value }) => value >= lowest && value <= highest)
		.sort((left, right) =>
			left.value === right.value ? left.key < right.key : left.value < right.value === ascending,
		);
	const pages = store.side.create("DataStorePages");
	const remaining = pages.extra(remainingPages);
	entries.forEach((entry, index) => (remaining[index.idiv(pageSize)] ??= []).push(entry));
	return pages.expose();
}

export const dataStoreApis: Apis = {
	DataStoreService: {
		methods: {
			GetDataStore: (node, name: string, scope?: string) => openStore(node, "DataStore", name, scope),
			GetGlobalDataStore: (node) => openStore(node, "DataStore", "", "u"),
			GetOrderedDataStore: (node, name: string, scope?: string) =>
				openStore(node, "OrderedDataStore", name, scope),
			GetRequestBudgetForRequestType: () => 100,
		},
	},
	GlobalDataStore: {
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
	},
	OrderedDataStore: { methods: { GetSortedAsync: getSorted } },
	Pages: {
		getters: { IsFinished: (node) => node.extra(remainingPages).size() <= 1 },
		methods: {
			GetCurrentPage: (node) => node.extra(remainingPages)[0] ?? [],
			AdvanceToNextPageAsync: (node) => {
				awaitWebCall(node);
				node.extra(remainingPages).shift();
			},
		},
	},
};
