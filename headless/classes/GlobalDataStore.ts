import { awaitWebCall, createWith, expectString, type ClassApi } from "../api/class-api";
import { valueOf, type Store, type Version } from "../cloud/data-stores";
import { sideOf } from "../side";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { pack } from "../values/varargs";

interface Handle {
	opened: { readonly store: Store; readonly prefix: string };
	readonly cache: Map<string, { readonly version?: Version; readonly endsAt: number }>;
}

type Found = LuaTuple<[value: unknown, info: object | undefined]>;

const MAX_KEY = 50;
const CACHE_SECONDS = 4;

export const handleOf = (): Handle => ({ opened: undefined!, cache: new Map() });

/** Yields as a request does, and fails if the data stores have been told to. */
export function awaitRequest(node: Node): void {
	const { dice, scheduler, session } = sideOf(node);
	const { share, delay } = session.cloud.dataStores.conditions();
	if (delay > 0) scheduler.wait(delay);
	awaitWebCall(node);
	if (share > 0 && dice.fraction() < share) error("502: API Services rejected request with error. HTTP 500", 0);
}

/** The store, and the key with its scope. */
export function locate(node: Node, key: unknown): [Store, string] {
	const { store, prefix } = node.extra(handleOf).opened;
	const name = expectString(key);
	const ownName = prefix === "" ? name.gsub("^[^/]*/", "")[0] : name;
	if (ownName === "") error("101: Key name can't be empty.", 0);
	if (ownName.size() > MAX_KEY) error(`102: Key name exceeds the ${MAX_KEY} character limit.`, 0);
	if (ownName === name && prefix === "") error("400: The key must have the form scope/key when AllScopes is on.", 0);
	return [store, prefix + name];
}

/** A version's value and its DataStoreKeyInfo, which an ordered store does not give. */
export function describe(node: Node, version: Version | undefined): Found {
	if (version?.text === undefined || node.info.name === "OrderedDataStore") {
		return $tuple(valueOf(version), undefined);
	}
	const { id, createdAt, writtenAt } = version;
	const info = createWith(node, "DataStoreKeyInfo", {
		Version: id,
		CreatedTime: createdAt,
		UpdatedTime: writtenAt,
		version,
	});
	return $tuple(valueOf(version), info.expose());
}

function remember(node: Node, key: string, version: Version | undefined): Version | undefined {
	node.extra(handleOf).cache.set(key, { version, endsAt: node.side.scheduler.now + CACHE_SECONDS });
	return version;
}

function get(node: Node, name: unknown, options?: unknown): Found {
	const [store, key] = locate(node, name);
	const cached = nodeOf(options)?.get("UseCache") === false ? undefined : node.extra(handleOf).cache.get(key);
	if (cached && node.side.scheduler.now < cached.endsAt) {
		node.side.scheduler.wait(0);
		return describe(node, cached.version);
	}
	awaitRequest(node);
	return describe(node, remember(node, key, store.latest(key)));
}

const metadataOf = (options: unknown): object | undefined =>
	nodeOf(options)?.properties.get("metadata") as object | undefined;

function set(
	node: Node,
	name: unknown,
	value: unknown,
	userIds?: Array<number>,
	options?: unknown,
): string | undefined {
	const [store, key] = locate(node, name);
	// The value is taken as it is now, and refused before any wait.
	const text = store.encode(value);
	awaitRequest(node);
	const version = store.write(key, text, userIds, metadataOf(options));
	remember(node, key, version);
	return store.isOrdered ? undefined : version.id;
}

function update(node: Node, name: unknown, transform: Callback): Found {
	const [store, key] = locate(node, name);
	if (!typeIs(transform, "function")) error("Unable to cast value to function", 0);
	awaitRequest(node);
	const [previous, info] = describe(node, store.latest(key));
	const results = node.side.scheduler.callWithoutYielding(transform, pack(previous, info));
	if (results?.[1] === undefined) return $tuple(undefined, undefined);
	const version = store.write(key, store.encode(results[1]), results[2] as Array<number>, results[3] as object);
	return describe(node, remember(node, key, version));
}

function increment(node: Node, name: unknown, delta = 1, userIds?: Array<number>, options?: unknown): Found {
	const [store, key] = locate(node, name);
	awaitRequest(node);
	const previous = valueOf(store.latest(key)) ?? 0;
	if (!typeIs(previous, "number") || previous % 1 !== 0) {
		error("502: API Services rejected request with error. Cannot increment a value that is not an integer.", 0);
	}
	const version = store.write(key, store.encode(previous + math.modf(delta)[0]), userIds, metadataOf(options));
	return describe(node, remember(node, key, version));
}

function remove(node: Node, name: unknown): Found {
	const [store, key] = locate(node, name);
	awaitRequest(node);
	const previous = store.latest(key);
	store.remove(key);
	remember(node, key, undefined);
	return describe(node, previous);
}

export const api: ClassApi = {
	methods: { GetAsync: get, SetAsync: set, UpdateAsync: update, IncrementAsync: increment, RemoveAsync: remove },
};
