import { createWith, ignored, type ClassApi } from "../api/class-api";
import { rejection, valueOf, type Store, type Version } from "../cloud/data-store";
import { callDataStore, fetchFromDataStore, type DataStoreRequest, type Target } from "../services/data-store-request";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { pack } from "../values/varargs";
import { createPages } from "./Pages";

interface Handle {
	opened: { readonly store: Store; readonly prefix: string };
	readonly cache: Map<string, { readonly version?: Version; readonly endsAt: number }>;
}

interface Location {
	readonly store: Store;
	/** As `scope/key`. */
	readonly key: string;
}

interface Listing {
	readonly method: string;
	/** The class of the Pages that are returned. */
	readonly className: string;
	readonly pageSize?: number;
	readonly cursor?: string;
}

type Found = LuaTuple<[value: unknown, info: object | undefined]>;

const MAX_KEY = 50;
const CACHE_SECONDS = 4;

export const handleOf = (): Handle => ({ opened: undefined!, cache: new Map() });

export function locate(node: Node, name: string): Location {
	const { store, prefix } = node.extra(handleOf).opened;
	const ownName = prefix === "" ? name.gsub("^[^/]*/", "")[0] : name;
	if (ownName === "") error("101: Key name can't be empty.", 0);
	if (ownName.size() > MAX_KEY) error(`102: Key name exceeds the ${MAX_KEY} character limit.`, 0);
	if (ownName === name && prefix === "") error("518: Invalid key format with allScopes = true.", 0);
	return { store, key: prefix + name };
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

/** Yields for a listing. Each further page costs a request too. */
export function listPages(near: Node, target: Target, listing: Listing, list: () => Array<defined>): object {
	const { method, className, pageSize, cursor } = listing;
	const items = fetchFromDataStore(near, method, "List", target, list);
	const awaitPage = () => fetchFromDataStore(near, method, "List", target, ignored);
	return createPages(near, className, items, pageSize, cursor, awaitPage);
}

function remember(node: Node, { key }: Location, version: Version | undefined): Version | undefined {
	node.extra(handleOf).cache.set(key, { version, endsAt: node.side.scheduler.now + CACHE_SECONDS });
	return version;
}

function get(node: Node, name: string, options?: unknown): Found {
	const location = locate(node, name);
	const mayUseCache = nodeOf(options)?.get("UseCache") !== false;
	const cached = mayUseCache ? node.extra(handleOf).cache.get(location.key) : undefined;
	if (cached && node.side.scheduler.now < cached.endsAt) {
		node.side.scheduler.wait(0);
		return describe(node, cached.version);
	}
	const version = fetchFromDataStore(node, "GetAsync", "Read", location, (request) => request.read());
	return describe(node, remember(node, location, version));
}

const metadataOf = (options: unknown): unknown => nodeOf(options)?.properties.get("metadata");

/** Yields for a call that is one write. */
function write(
	node: Node,
	method: string,
	location: Location,
	change: (request: DataStoreRequest) => Version | undefined,
): Version | undefined {
	return callDataStore(node, method, location, (request) => {
		request.spend(method === "RemoveAsync" ? "Remove" : "Write");
		return request.commit(() => change(request));
	});
}

function set(node: Node, name: string, value: unknown, userIds?: unknown, options?: unknown): string | undefined {
	const location = locate(node, name);
	// The value is taken as it is now, and refused before any wait.
	const entry = location.store.encode(value, userIds, metadataOf(options));
	const version = write(node, "SetAsync", location, (request) => request.write(entry));
	remember(node, location, version);
	return location.store.isOrdered ? undefined : version!.id;
}

/** Reads, transforms and writes, and begins again if the key was written in between. */
function update(node: Node, name: string, transform: Callback): Found {
	const location = locate(node, name);
	const version = callDataStore(node, "UpdateAsync", location, (request) => {
		while (true) {
			request.spend("Read");
			request.spend("Write");
			const seen = request.fetchForUpdate();
			const [previous, info] = describe(node, seen);
			const results = node.side.scheduler.callWithoutYielding(transform, pack(previous, info));
			if (results?.[1] === undefined) {
				request.failIfFated();
				return undefined;
			}
			const entry = location.store.encode(results[1], results[2], results[3]);
			const written = request.commitUnlessChanged(seen, entry);
			if (written) return written;
		}
	});
	return describe(node, version && remember(node, location, version));
}

function increment(node: Node, name: string, delta = 1, userIds?: unknown, options?: unknown): Found {
	const location = locate(node, name);
	const { store, key } = location;
	const entry = store.encode(math.round(delta), userIds, metadataOf(options));
	const version = write(node, "IncrementAsync", location, (request) => {
		const previous = valueOf(store.latest(key)) ?? 0;
		if (!typeIs(previous, "number") || previous % 1 !== 0) error(rejection(24, "Key value is not numeric."), 0);
		return request.write({ ...entry, text: tostring(previous + tonumber(entry.text)!) });
	});
	return describe(node, remember(node, location, version));
}

function remove(node: Node, name: string): Found {
	const location = locate(node, name);
	const removed = write(node, "RemoveAsync", location, (request) => {
		const previous = location.store.latest(location.key);
		request.write(undefined);
		return previous;
	});
	remember(node, location, undefined);
	return describe(node, removed);
}

export const api: ClassApi = {
	methods: { GetAsync: get, SetAsync: set, UpdateAsync: update, IncrementAsync: increment, RemoveAsync: remove },
};
