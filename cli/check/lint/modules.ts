import { readFileSync } from "node:fs";
import type { PackageReport, PlanReport } from "../../../src/report.js";
import { descendantsOf, type SourceNode, type SourceTree } from "../../project/source-tree.js";
import { findMeantHook, isHookName } from "./hook-names.js";
import { findHooks, type Hook } from "./luau/hooks.js";
import { outline, type Outline } from "./luau/outline.js";
import { findRequires, type Require } from "./luau/requires.js";

/** A package's ModuleScript, and what its source shows. */
export interface Module {
	readonly node: SourceNode;
	readonly owner: PackageReport;
	/** Its path within the package, by `looseName`. */
	readonly place: readonly string[];
	readonly code: Outline;
	readonly hooks: readonly Hook[];
	/** Functions that were most likely meant to be hooks. */
	readonly nearHooks: readonly Hook[];
	readonly requires: readonly Require[];
}

/** As the loader matches the parts of a package. */
export function looseName(name: string): string {
	return name.trim().toLowerCase();
}

export function isInitializer(place: readonly string[], side: "server" | "client"): boolean {
	return place.length === 2 && place[0] === side && place[1] === "initializer";
}

function readPackage(owner: PackageReport, folder: SourceNode): Module[] {
	const packages = { names: folder.path.slice(0, -owner.Key.split("/").length), isAbsolute: false };
	const isSingleModule = !folder.children.some(({ name }) => looseName(name) === "metadata");
	return [folder, ...descendantsOf(folder)].flatMap((node) => {
		// Specs are not part of a boot, and may reach wherever they like.
		if (node.script === undefined || node.className !== "ModuleScript" || looseName(node.name).endsWith(".spec")) {
			return [];
		}
		const place = node.path.slice(folder.path.length).map(looseName);
		const code = outline(readFileSync(node.script, "utf8"));
		const hasHooks =
			isInitializer(place, "server") || isInitializer(place, "client") || (isSingleModule && node === folder);
		const hooks = hasHooks ? findHooks(code, isHookName) : [];
		const nearHooks = hasHooks ? findHooks(code, (name) => findMeantHook(name) !== undefined) : [];
		const requires = findRequires(code, { script: { names: node.path, isAbsolute: false }, packages, hooks });
		return [{ node, owner, place, code, hooks, nearHooks, requires }];
	});
}

/** The modules of each package that is meant to start. */
export function readModules({ Packages }: PlanReport, tree: SourceTree): Module[] {
	return Packages.flatMap((owner) => {
		const folder = tree.find(owner.Path);
		return folder && ["planned", "failed", "skipped"].includes(owner.Status) ? readPackage(owner, folder) : [];
	});
}
