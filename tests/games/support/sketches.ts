import type { Snapshot } from "../../../headless/tree/snapshot";
import { enumItem } from "../../../headless/values/enums";

export function instance(className: string, name: string, children: Array<Snapshot> = []): Snapshot {
	return { className, name, children };
}

export function folder(name: string, children: Array<Snapshot> = []) {
	return instance("Folder", name, children);
}

export function module(name: string, source: string, children: Array<Snapshot> = []): Snapshot {
	return { className: "ModuleScript", name, source, children };
}

export function scriptOf(
	name: string,
	source: string,
	runContext: "Legacy" | "Server" | "Client" | "Local" = "Legacy",
): Snapshot {
	if (runContext === "Local") return { className: "LocalScript", name, source };
	return { className: "Script", name, source, properties: { RunContext: enumItem("RunContext", runContext) } };
}

/** Every string is Luau. */
export interface Sketch {
	needs?: string;
	fields?: string;
	server?: string;
	client?: string;
	children?: Array<Snapshot>;
}

export function metadata(name: string, { needs = "", fields = "" }: Sketch = {}) {
	return `return { Name = "${name}", Version = 1, Description = "", Author = "", Package = script.Parent, Dependencies = { ${needs} }, ${fields} }`;
}

export function packageOf(name: string, sketch: Sketch = {}) {
	const parts = [module("Metadata", metadata(name, sketch)), ...(sketch.children ?? [])];
	if (sketch.server !== undefined) parts.push(folder("Server", [module("Initializer", sketch.server)]));
	if (sketch.client !== undefined) parts.push(folder("Client", [module("Initializer", sketch.client)]));
	return folder(name, parts);
}

/** An Initializer whose Init is `body`, with `root`, `packages` and `context` in scope. */
export function init(body: string, others = "") {
	return `return { Init = function(root, packages, context) ${body} end, ${others} }`;
}

/** Prints `+Name` as it starts and `-Name` as it stops. */
export function announcing(suffix = "", others = "") {
	return init(
		`print("+" .. context.Name .. "${suffix}")`,
		`Shutdown = function(_, _, context) print("-" .. context.Name) end, ${others}`,
	);
}

export function twoSided(name: string, sketch: Sketch = {}) {
	return packageOf(name, { server: announcing(), client: announcing(), ...sketch });
}
