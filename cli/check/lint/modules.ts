import type { PackageReport, Report, Status } from "../../../src/report.js";
import { looseName } from "../../project/loose-name.js";
import { descendantsOf, type SourceNode, type SourceTree } from "../../project/source-tree.js";
import { isForSpecs } from "../../project/spec-files.js";
import { isHookName } from "./hook-names.js";
import { findRequires, type Require } from "./luau/requires.js";
import { readHooks, readScript, type Hooks, type Script } from "./read-hooks.js";

/** An instance of a package. */
interface Part {
	readonly node: SourceNode;
	readonly owner: PackageReport;
	/** Its path within the package, by `looseName`. */
	readonly subpath: readonly string[];
	/** Whether Lading takes hooks from it: it is an Initializer, or a package in one module. */
	readonly hasHooks: boolean;
}

/** A package's ModuleScript, and what its source shows. */
export interface Module extends Part, Script, Hooks {
	readonly requires: readonly Require[];
}

const LEFT_OUT: readonly Status[] = ["disabled", "replaced", "unused"];

export function isInitializer(subpath: readonly string[], side: "server" | "client"): boolean {
	return subpath.length === 2 && subpath[0] === side && subpath[1] === "initializer";
}

function listParts(owner: PackageReport, folder: SourceNode): Part[] {
	const isSingleModule = !folder.children.some(({ name }) => looseName(name) === "metadata");
	// Specs and their helpers are not part of a boot, and may reach wherever they like.
	const nodes = [folder, ...descendantsOf(folder)].filter(({ path }) => !isForSpecs(path));
	return nodes.map((node) => {
		const subpath = node.path.slice(folder.path.length).map(looseName);
		const hasHooks =
			isInitializer(subpath, "server") || isInitializer(subpath, "client") || (isSingleModule && node === folder);
		return { node, owner, subpath, hasHooks };
	});
}

function readModule(part: Part, tree: SourceTree): Module | undefined {
	const { node, owner, subpath, hasHooks } = part;
	const script = readScript(node);
	if (!script) return undefined;
	const found = hasHooks ? readHooks(script, tree) : { reached: [], hooks: [], isService: false };
	const packages = node.path.slice(0, -subpath.length - owner.Key.split("/").length);
	const requires = findRequires(script.code, {
		script: { names: node.path, isAbsolute: false },
		packages: found.isService ? undefined : { names: packages, isAbsolute: false },
		hooks: found.hooks.filter(({ name }) => isHookName(name)),
	});
	return { ...part, ...script, ...found, requires };
}

/** The modules of each package that is meant to start. */
export function readModules(
	{ Packages }: Report,
	tree: SourceTree,
	isWanted: (part: Part) => boolean = () => true,
): Module[] {
	return Packages.flatMap((owner) => {
		const folder = tree.find(owner.Path);
		const parts = folder && !LEFT_OUT.includes(owner.Status) ? listParts(owner, folder) : [];
		return parts.filter(isWanted).flatMap((part) => readModule(part, tree) ?? []);
	});
}

/** The modules that are sure to run when these entries do. */
export function findBooted(modules: readonly Module[], isEntry: (module: Module) => boolean): Set<Module> {
	const byPath = new Map(modules.map((module) => [module.node.path.join("."), module]));
	const booted = new Set(modules.filter(isEntry));
	for (const { requires } of booted) {
		for (const { target, when } of requires) {
			const next = byPath.get(target.names.join("."));
			if (next && when === "always") booted.add(next);
		}
	}
	return booted;
}
