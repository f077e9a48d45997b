import { expectString, requireSide, type ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";

const storesByName = (): Map<string, Node> => new Map();

function openStore(service: Node, className: string, name: string, scope = "global"): object {
	requireSide(service, "server", "DataStoreService");
	const stores = service.extra(storesByName);
	const id = `${className}/${expectString(name)}/${scope}`;
	if (!stores.has(id)) stores.set(id, service.side.create(className, name));
	return stores.get(id)!.expose();
}

export const api: ClassApi = {
	methods: {
		GetDataStore: (node, name: string, scope?: string) => openStore(node, "DataStore", name, scope),
		GetGlobalDataStore: (node) => openStore(node, "DataStore", "", "u"),
		GetOrderedDataStore: (node, name: string, scope?: string) => openStore(node, "OrderedDataStore", name, scope),
		GetRequestBudgetForRequestType: () => 100,
	},
};
