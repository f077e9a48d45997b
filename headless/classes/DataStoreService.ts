import { expectString, ignored, requireSide, type ClassApi } from "../api/class-api";
import { sideOf } from "../side";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { awaitRequest, handleOf } from "./GlobalDataStore";
import { createPages, createRecord } from "./Pages";

const MAX_NAME = 50;

const openedOf = (): Map<string, Node> => new Map();

export function requirePublished(service: Node, what: string): void {
	requireSide(service, "server", service.info.name);
	if (!sideOf(service).options.published) error(`You must publish this place to the web to access ${what}.`, 0);
}

function checkLength(what: string, text: string): string {
	if (text === "") error(`DataStore ${what} can't be empty string`, 0);
	return text.size() <= MAX_NAME ? text : error(`DataStore ${what} is too long`, 0);
}

/** `prefix` is what goes before each key. */
function open(service: Node, className: string, name: string, prefix: string): object {
	requirePublished(service, "DataStore");
	const opened = service.extra(openedOf);
	const id = `${className}/${name}/${prefix}`;
	if (!opened.has(id)) {
		const node = service.side.create(className, name);
		const store = sideOf(service).session.cloud.dataStores.open(name, className === "OrderedDataStore");
		node.extra(handleOf).opened = { store, prefix };
		opened.set(id, node);
	}
	return opened.get(id)!.expose();
}

function openScope(service: Node, className: string, name: unknown, scope: unknown = "global"): object {
	return open(
		service,
		className,
		checkLength("name", expectString(name)),
		`${checkLength("scope", expectString(scope))}/`,
	);
}

function getDataStore(service: Node, name: unknown, scope?: unknown, options?: unknown): object {
	if (nodeOf(options)?.get("AllScopes") !== true) return openScope(service, "DataStore", name, scope);
	if (scope !== "") error("DataStore scope should be an empty string when allScopes is set to true", 0);
	return open(service, "DataStore", checkLength("name", expectString(name)), "");
}

function listDataStores(service: Node, prefix = "", pageSize?: number, cursor?: string): object {
	requirePublished(service, "DataStore");
	awaitRequest(service);
	const infos = [...sideOf(service).session.cloud.dataStores.standard]
		.filter(([name, store]) => name.sub(1, prefix.size()) === prefix && !store.versions.isEmpty())
		.sort(([left], [right]) => left < right)
		.map(([DataStoreName, { createdAt }]) =>
			createRecord(service, "DataStoreInfo", { DataStoreName, CreatedTime: createdAt, UpdatedTime: createdAt }),
		);
	return createPages(service, "DataStoreListingPages", infos, pageSize, cursor);
}

export const api: ClassApi = {
	methods: {
		GetDataStore: getDataStore,
		GetGlobalDataStore: (node) => open(node, "DataStore", "", "u/"),
		GetOrderedDataStore: (node, name: unknown, scope: unknown) => openScope(node, "OrderedDataStore", name, scope),
		ListDataStoresAsync: listDataStores,
		// Requests are not throttled.
		GetRequestBudgetForRequestType: () => 100,
		SetRateLimitForRequestType: ignored,
	},
};
