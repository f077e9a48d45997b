import type { VirtualInstance } from "../../../headless/sync/rojo-messages";
import { RojoPlugin } from "../../../headless/sync/rojo-plugin";
import type { Snapshot } from "../../../headless/tree/snapshot";
import { ladingModel, PACKAGES, play, type Setup } from "./play";
import { instance } from "./sketches";

/** As `rojo serve` would describe a tree whose every folder it manages. An instance's id is its path. */
function describe(snapshot: Snapshot, parent: string, tree: Record<string, VirtualInstance> = {}) {
	const { name, className, source, children = [] } = snapshot;
	const idOf = (holder: string, own: string) => (holder === "" || holder === "Game" ? own : `${holder}.${own}`);
	const id = idOf(parent, name);
	tree[id] = {
		Id: id,
		Parent: parent,
		Name: name,
		ClassName: className,
		Properties: source === undefined ? {} : { Source: { String: source } },
		Children: children.map((child) => idOf(id, child.name)),
		Metadata: { ignoreUnknownInstances: parent === "" },
	};
	for (const child of children) describe(child, id, tree);
	return tree;
}

/** A playtest with Rojo's plugin connected. Paths start at Packages. */
export function playtest(packages: Array<Snapshot>, setup: Setup = {}, players = 1) {
	const played = play(packages, { studio: true, ...setup }, players);
	const { session, lines } = played;
	const rojo = new RojoPlugin(session.server);
	const services = [
		instance("ServerScriptService", "ServerScriptService", [ladingModel(packages, setup)]),
		...["ReplicatedStorage", "ServerStorage"].map((name) => instance(name, name)),
	];
	const connect = () => rojo.connect(describe(instance("DataModel", "Game", services), ""), "Game");
	const idOf = (path: string) =>
		path === "Settings" ? "ServerScriptService.Lading.Settings" : `${PACKAGES}.${path}`;
	const update = (path: string, changes: object) =>
		rojo.apply({ removed: [], added: {}, updated: [{ id: idOf(path), changedProperties: {}, ...changes }] });
	connect();
	return {
		...played,
		connect,
		update,
		edit: (path: string, source: string) => update(path, { changedProperties: { Source: { String: source } } }),
		add: (snapshot: Snapshot, under?: string) =>
			rojo.apply({
				removed: [],
				added: describe(snapshot, under === undefined ? PACKAGES : idOf(under)),
				updated: [],
			}),
		remove: (path: string) => rojo.apply({ removed: [idOf(path)], added: {}, updated: [] }),
		/** Forgets the output so far, makes the change, and plays on. Gives what the server and the first client said. */
		after: (change: () => void, seconds = 1) => {
			lines.clear();
			change();
			session.advance(seconds);
			return `${played.said("server")} | ${played.said("Player1")}`;
		},
	};
}
