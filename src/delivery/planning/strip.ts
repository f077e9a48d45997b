import { clone } from "../../instances/clone";
import { create } from "../../instances/create";
import type { Manifest } from "../../manifest/manifest";
import { isForSpecs, looseName, type Path } from "../../package/parts";

export interface StripRule {
	/** What to remove, such as `Server`. */
	readonly name: string;
	/** The paths of nested instances that have that name, and are to be kept. */
	readonly keep: ReadonlyArray<Path>;
	readonly keepSpecs?: boolean;
}

export type Verdict = "send" | "withhold" | "in-doubt";

function isServerScript(instance: Instance): instance is Script {
	return instance.ClassName === "Script" && (instance as Script).RunContext !== Enum.RunContext.Client;
}

function isKept(instance: Instance, root: Instance, paths: ReadonlyArray<Path>): boolean {
	return paths.some((path) => {
		let at: Instance | undefined = instance;
		for (let index = path.size() - 1; index >= 0; index--) {
			if (!at || at === root || looseName(at.Name) !== looseName(path[index])) return false;
			at = at.Parent;
		}
		return at === root;
	});
}

/** Whether clients may have this descendant of the package `root`, given that they may have its parent. */
export function judge(instance: Instance, root: Instance, { name, keep, keepSpecs }: StripRule): Verdict {
	const target = looseName(name);
	if (looseName(instance.Name) !== target) {
		const isServerCode = target === "server" && (isServerScript(instance) || (!keepSpecs && isForSpecs(instance)));
		return isServerCode ? "withhold" : "send";
	}
	if (instance.Parent === root) return "withhold";
	if (isKept(instance, root, keep)) return "send";
	if (instance.IsA("Folder") || instance.IsA("LuaSourceContainer")) return "withhold";
	// A model of a server rack is fine to send. A model that holds code may be meant as a server folder.
	return instance.FindFirstChildWhichIsA("LuaSourceContainer", true) ? "in-doubt" : "send";
}

export function serverRuleOf({ keepOnClient }: Manifest): StripRule {
	return { name: "Server", keep: keepOnClient };
}

/** Whether clients go without this instance of a package, for its own sake or for an ancestor's. */
export function isWithheld(instance: Instance, manifest: Manifest): boolean {
	if (instance === manifest.folder) return false;
	return (
		judge(instance, manifest.folder, serverRuleOf(manifest)) !== "send" || isWithheld(instance.Parent!, manifest)
	);
}

/** A copy of a package without what the rule removes. The copy has no parent, so nothing has replicated. */
export function strip(folder: Instance, rule: StripRule): Instance {
	const copy = clone(folder);
	const prune = (parent: Instance): void => {
		for (const child of parent.GetChildren()) {
			if (judge(child, copy, rule) === "send") prune(child);
			else child.Destroy();
		}
	};
	prune(copy);
	if (!isServerScript(copy)) return copy;

	// An `init.server` file made the package itself a server script.
	const replacement = create("Folder", copy.Name);
	for (const child of copy.GetChildren()) if (!child.IsA("PackageLink")) child.Parent = replacement;
	return replacement;
}
