import { createWith, expectString, type ClassApi } from "../api/class-api";
import { MemoryStore } from "../cloud/memory-stores";
import { sideOf } from "../side";
import type { Node } from "../tree/node";
import { requirePublished } from "./DataStoreService";

export const storeOf = (node: Node): MemoryStore => node.get("store");

function open(service: Node, className: string, name: unknown, hideSeconds?: number): object {
	requirePublished(service, "MemoryStore");
	const { cloud } = sideOf(service).session;
	const id = `${className}/${expectString(name)}`;
	if (!cloud.memoryStores.has(id)) cloud.memoryStores.set(id, new MemoryStore(cloud));
	return createWith(service, className, { store: cloud.memoryStores.get(id), hideSeconds }).expose();
}

export const api: ClassApi = {
	methods: {
		GetHashMap: (node, name: unknown) => open(node, "MemoryStoreHashMap", name),
		GetSortedMap: (node, name: unknown) => open(node, "MemoryStoreSortedMap", name),
		GetQueue: (node, name: unknown, hideSeconds = 30) => open(node, "MemoryStoreQueue", name, hideSeconds),
	},
};
