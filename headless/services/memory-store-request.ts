import { checkKey, toDraft, valueOf, type Draft, type Item, type MemoryStore } from "../cloud/memory-stores";
import type { Node } from "../tree/node";
import { pack } from "../values/varargs";
import { serverOf } from "./experience";
import { callWebService, roundTrip } from "./web-request";

const UNITS_A_MINUTE = 1000;
const UNITS_PER_USER = 120;

/** The store behind a hash map, a sorted map or a queue. */
export const storeOf = (node: Node): MemoryStore => node.get("store");

/** For the `count` of a hash map's listing or a queue's read. */
export function checkCount(count: number, most: number): void {
	if (count < 1 || count > most) error(`InvalidParameter: The field count must be between 1 and ${most}.`, 0);
}

/** Counts against the request units that the whole experience has. Throws if those have run out. */
export function spendUnits(node: Node, units: number): void {
	const { cloud } = serverOf(node);
	if (!cloud.admit("memory store units", units, UNITS_A_MINUTE + UNITS_PER_USER * cloud.users.countRecent(60))) {
		error("TotalRequestsOverLimit: Exceeded universe-level request unit limit.", 0);
	}
}

/** A request costs one unit, and one that returns items costs a unit for each. */
export function spendOnItems<Items extends Array<defined>>(node: Node, items: Items): Items {
	if (items.size() > 1) spendUnits(node, items.size() - 1);
	return items;
}

/** Yields for one request, whose effect comes between its going out and its answer. */
export function callMemoryStore<Answer>(node: Node, effect: (store: MemoryStore) => Answer): Answer {
	const server = serverOf(node);
	const arrive = (): Answer => {
		spendUnits(node, 1);
		return effect(storeOf(node));
	};
	return callWebService(server, () => roundTrip(server, "memory stores", arrive));
}

export function getItem(node: Node, key: string): Item | undefined {
	return callMemoryStore(node, (store) => store.find(checkKey(key)));
}

/** Returns whether the key had a value. */
export function setItem(node: Node, key: string, value: unknown, seconds: number, sortKey?: unknown): boolean {
	const draft = toDraft(value, seconds, sortKey);
	const hasExisted = callMemoryStore(node, (store) => store.write(checkKey(key), draft));
	if (!hasExisted) node.side.remark("key-existed", undefined, key);
	return hasExisted;
}

export function removeItem(node: Node, key: string): void {
	callMemoryStore(node, (store) => store.remove(checkKey(key)));
}

/** Reads, transforms and writes, and begins again if the key was written in between. Gives nothing if cancelled. */
export function updateItem(node: Node, key: string, transform: Callback, seconds: number): Draft | undefined {
	const isSorted = node.info.name === "MemoryStoreSortedMap";
	return callWebService(serverOf(node), () => {
		while (true) {
			const seen = getItem(node, key);
			const args = isSorted ? pack(valueOf(seen), seen?.rank) : pack(valueOf(seen));
			const results = node.side.scheduler.callWithoutYielding(transform, args);
			if (results?.[1] === undefined) return undefined;
			const draft = toDraft(results[1], seconds, isSorted ? results[2] : undefined);
			const wasWritten = callMemoryStore(node, (store) => {
				if (store.find(key) !== seen) return false;
				store.write(key, draft);
				return true;
			});
			if (wasWritten) return draft;
			node.side.remark("update-conflict", undefined, key);
		}
	});
}
