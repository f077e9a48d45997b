import type { ClassApi } from "../api/class-api";
import { valueOf } from "../cloud/data-stores";
import type { Node } from "../tree/node";
import { awaitRequest, handleOf, locate } from "./GlobalDataStore";
import { createPages } from "./Pages";

const MAX_PAGE_SIZE = 100;

function getSorted(
	node: Node,
	isAscending: boolean,
	pageSize: number,
	lowest = -math.huge,
	highest = math.huge,
): object {
	if (pageSize < 1 || pageSize > MAX_PAGE_SIZE) error("106: PageSize must be within a predefined range.", 0);
	if (lowest > highest) error("107: MaxValue must be greater than or equal to MinValue.", 0);
	const { store, prefix } = node.extra(handleOf).opened;
	awaitRequest(node);
	const entries = [...store.versions]
		.filter(([key]) => key.sub(1, prefix.size()) === prefix && store.latest(key) !== undefined)
		.map(([key]) => ({ key: key.sub(prefix.size() + 1), value: valueOf(store.latest(key)) as number }))
		.filter(({ value }) => value >= lowest && value <= highest)
		.sort((left, right) =>
			left.value === right.value ? left.key < right.key : left.value < right.value === isAscending,
		);
	return createPages(node, "DataStorePages", entries, pageSize);
}

function batchGet(node: Node, names: Array<string>): Map<string, object> {
	if (names.isEmpty() || names.size() > MAX_PAGE_SIZE) error(`BatchGetAsync takes 1 to ${MAX_PAGE_SIZE} keys`, 0);
	awaitRequest(node);
	const found = new Map<string, object>();
	for (const name of names) {
		const [store, key] = locate(node, name);
		if (store.latest(key)) found.set(name, { value: valueOf(store.latest(key)) });
	}
	return found;
}

export const api: ClassApi = { methods: { GetSortedAsync: getSorted, BatchGetAsync: batchGet } };
