import type { ClassApi } from "../api/class-api";
import { valueOf } from "../cloud/memory-stores";
import {
	callMemoryStore,
	checkCount,
	getItem,
	removeItem,
	setItem,
	spendUnits,
	updateItem,
} from "../services/memory-store-request";
import type { Node } from "../tree/node";
import { createPages } from "./Pages";

const MAX_COUNT = 200;

function listItems(node: Node, count: number): object {
	checkCount(count, MAX_COUNT);
	const items = callMemoryStore(node, (store) => store.list());
	let unread = items.size();
	const spendOnPage = (): void => {
		spendUnits(node, math.min(count, unread));
		unread -= count;
	};
	spendOnPage();
	const entries = items.map((item) => ({ key: item.key, value: valueOf(item) }));
	return createPages(node, "MemoryStoreHashMapPages", entries, count, "", () => callMemoryStore(node, spendOnPage));
}

export const api: ClassApi = {
	methods: {
		GetAsync: (node, key: string) => valueOf(getItem(node, key)),
		SetAsync: (node, key: string, value: unknown, seconds: number) => setItem(node, key, value, seconds),
		RemoveAsync: removeItem,
		UpdateAsync: (node, key: string, transform: Callback, seconds: number) =>
			valueOf(updateItem(node, key, transform, seconds)),
		ListItemsAsync: listItems,
	},
};
