import { awaitWebCall, type ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";
import { contents } from "./GlobalDataStore";
import { remainingPages } from "./Pages";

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

export const api: ClassApi = { methods: { GetSortedAsync: getSorted } };
