import { ServerScriptService } from "@rbxts/services";
import { staysOnItsSide } from "../../instances/count-replicated";
import type { Manifest } from "../../manifest/manifest";
import { hasSide } from "../../manifest/passed-over";
import { partNamed } from "../../package/parts";
import { createProblem } from "../../problems/problem";
import type { ProblemLog } from "../../problems/problem-log";
import { findLostReferences } from "./lost-references";
import { isWithheld, judge, serverRuleOf } from "./strip";

type Finding =
	| "self-starting-script"
	| "idle-local-script"
	| "remote-in-package"
	| "not-archivable"
	| "not-replicated"
	| "nested-package"
	| "withheld-in-doubt";

const PLAIN = new Set(["Folder", "ModuleScript"]);

function startsByItself(instance: Instance): boolean {
	if (!instance.IsA("Script") || !instance.Enabled) return false;
	// A LocalScript does not run where a client keeps its packages.
	if (instance.ClassName === "LocalScript") return false;
	return instance.RunContext !== Enum.RunContext.Legacy || instance.IsDescendantOf(ServerScriptService);
}

function flag(id: Finding, at: Instance, manifest: Manifest, log: ProblemLog): void {
	log.add(createProblem(id, { class: at.ClassName }, manifest, at));
}

/** For an instance that is neither a Folder nor a ModuleScript. */
function inspectSpecial(instance: Instance, manifest: Manifest, isSent: boolean, log: ProblemLog): void {
	if (startsByItself(instance)) flag("self-starting-script", instance, manifest, log);
	if (isWithheld(instance.Parent!, manifest)) return;
	const verdict = judge(instance, manifest.folder, serverRuleOf(manifest));
	if (isSent && verdict === "in-doubt") flag("withheld-in-doubt", instance, manifest, log);
	if (verdict !== "send") return;
	if (instance.IsA("BaseRemoteEvent") || instance.IsA("RemoteFunction")) {
		flag("remote-in-package", instance, manifest, log);
	}
	if (!isSent) return;
	if (instance.IsA("LocalScript") && instance.Enabled && instance.Parent === manifest.Client?.Parent) {
		flag("idle-local-script", instance, manifest, log);
	}
	if (staysOnItsSide(instance)) flag("not-replicated", instance, manifest, log);
	for (const warning of findLostReferences(instance, manifest)) log.add(warning);
}

/** Warns of the instances in a package that will not do what their author expects. */
export function inspect(manifest: Manifest, isSent: boolean, log: ProblemLog): void {
	const { folder, metadata } = manifest;
	if (!PLAIN.has(folder.ClassName) && startsByItself(folder)) flag("self-starting-script", folder, manifest, log);
	for (const instance of folder.GetDescendants()) {
		if (isSent && !instance.Archivable && !isWithheld(instance, manifest)) {
			flag("not-archivable", instance, manifest, log);
		}
		if (
			instance !== metadata &&
			partNamed(instance.Name) === "Metadata" &&
			instance.Parent !== folder &&
			hasSide(instance.Parent!)
		) {
			flag("nested-package", instance.Parent!, manifest, log);
		}
		if (!PLAIN.has(instance.ClassName)) inspectSpecial(instance, manifest, isSent, log);
	}
}
