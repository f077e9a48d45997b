import { Create, type App, type Context, type Initializer, type Settings } from "@rbxts/lading";
import { folderOf, moduleOf } from "./instances";

export interface Sketch {
	version?: unknown;
	needs?: unknown;
	/** Further Metadata fields, or other values for the required ones. */
	fields?: object;
	/** What the server Initializer returns. `false` for no Server side. */
	server?: Initializer | ReadonlyArray<unknown> | Callback | false;
	client?: boolean;
	folder?: string;
	children?: Array<Instance>;
}

export function metadataOf(name: string, { version = "1.0.0", needs = [], fields = {} }: Sketch = {}) {
	const required = { Name: name, Version: version, Description: "", Author: "", Dependencies: needs };
	return moduleOf("Metadata", (own) => ({ ...required, Package: own.Parent, ...fields }));
}

export function packageOf(name: string, sketch: Sketch = {}) {
	const { server = {}, client, children = [] } = sketch;
	const parts: Array<Instance> = [metadataOf(name, sketch), ...children];
	if (server !== false) parts.push(folderOf("Server", [moduleOf("Initializer", () => server)]));
	if (client) parts.push(folderOf("Client", [moduleOf("Initializer", () => ({}))]));
	return folderOf(sketch.folder ?? name, parts);
}

/** An Initializer that hands its Context to `use` during Init. */
export function onInit(use: (context: Context) => unknown): Initializer {
	return { Init: (_root, _packages, context) => use(context) };
}

export function inspectApp(app: App) {
	const find = (key: string) => app.Report().Packages.find(({ Key }) => Key === key) ?? error(`no package at ${key}`);
	return {
		app,
		find,
		/** The keys of the running packages, in start order. */
		started: () =>
			app
				.Report()
				.Packages.mapFiltered(({ Key, Status }) => (Status === "started" ? Key : undefined))
				.join(" "),
		/** Such as `failed cycle`. */
		outcome: (key: string) =>
			find(key).Problem ? `${find(key).Status} ${find(key).Problem!.Id}` : find(key).Status,
		message: (key: string) => find(key).Problem?.Message ?? "",
		problems: () =>
			app
				.Report()
				.Problems.map(({ Id }) => Id)
				.join(" "),
		output: () =>
			app
				.Report()
				.Problems.map(({ Message }) => Message)
				.join("\n"),
		chosen: (key: string) =>
			find(key)
				.Dependencies.map(({ Resolved }) => Resolved ?? "-")
				.join(" "),
	};
}

export function create(packages: Array<Instance>, settings: object = {}) {
	const Settings = { HotReload: false, DeliverToClients: false, ...settings } as Settings;
	return Create({ Packages: folderOf("Packages", packages), Settings, StartClients: false });
}

export function boot(packages: Array<Instance>, settings?: object) {
	return inspectApp(create(packages, settings).Run());
}
