import { expectString, webCall, type ClassApi } from "../api/class-api";
import { decodeJson } from "../values/json";
import { pack } from "../values/varargs";
import { storeOf } from "./MemoryStoreService";
import { createPages } from "./Pages";

export const api: ClassApi = {
	methods: {
		GetAsync: webCall((node, key: unknown) => storeOf(node).read(expectString(key))),
		SetAsync: webCall((node, key: unknown, value: unknown, seconds: unknown) =>
			storeOf(node).write(expectString(key), value, seconds),
		),
		RemoveAsync: webCall((node, key: unknown) => storeOf(node).remove(expectString(key))),
		UpdateAsync: webCall((node, name: unknown, transform: Callback, seconds: unknown) => {
			const [store, key] = [storeOf(node), expectString(name)];
			const value = node.side.scheduler.callWithoutYielding(transform, pack(store.read(key)))?.[1];
			if (value === undefined) return undefined;
			store.write(key, value, seconds);
			return store.read(key);
		}),
		ListItemsAsync: webCall((node, count: number) => {
			const items = storeOf(node)
				.list()
				.map(({ key, text }) => ({ key, value: decodeJson(text) }));
			return createPages(node, "MemoryStoreHashMapPages", items, count);
		}),
	},
};
