import { breathe } from "../calls/breather";
import type { Path } from "../package/parts";
import type { Problem } from "../problems/problem";
import { blankManifest, scanPackage } from "./layout";
import type { Manifest } from "./manifest";
import { checkLooseModule, findUnsearched } from "./passed-over";

const IGNORED = new Set(["_Index", "node_modules"]);

/** The module that `lading install` writes beside the packages that it installs. */
export const ALIASES = "_Aliases";

export interface Scan {
	/** The packages that were found. Their Metadata has not been read yet. */
	readonly packages: Array<Manifest>;
	/** ModuleScripts directly in a Packages folder, each a package only if Settings names it. */
	readonly modules: Array<Manifest>;
	/** Warnings about what looks like a package, but was not taken for one. */
	readonly warnings: Array<Problem>;
}

/** Finds the packages in these folders, without running any code. */
export function scan(roots: ReadonlyArray<Instance>): Scan {
	const found: Scan = { packages: [], modules: [], warnings: [] };
	const search = (group: Instance, groups: Path, installed: boolean): void => {
		for (const child of group.GetChildren()) {
			breathe();
			const isIgnored = IGNORED.has(child.Name);
			const manifest = isIgnored ? undefined : scanPackage(child, groups, installed);
			if (manifest) {
				found.packages.push(manifest);
			} else if (child.IsA("Folder") && !isIgnored) {
				search(child, [...groups, child.Name], installed);
			} else {
				findUnsearched(child, found.warnings);
				if (isIgnored || !child.IsA("ModuleScript")) continue;
				if (groups.size() === 0) found.modules.push(blankManifest(child, groups, installed));
				else checkLooseModule(child, found.warnings);
			}
		}
	};
	for (const root of roots) search(root, [], root.FindFirstChild(ALIASES) !== undefined);
	return found;
}
