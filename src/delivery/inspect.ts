import { ServerScriptService } from "@rbxts/services";
import { staysOnItsSide } from "../instances/count-replicated";
import type { Manifest } from "../manifest/manifest";
import { partNamed } from "../manifest/parts";
import { scanPackage } from "../manifest/scan";
import { createProblem, type Problem } from "../problems/problem";
import { judge } from "./strip";

type Finding =
	| "self-starting-script"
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

/** Warnings about instances in a package that will not do what their author expects. */
export function inspect(manifest: Manifest, isSent: boolean): Array<Problem> {
	const { folder } = manifest;
	const rule = { name: "Server", keep: manifest.keepOnClient };
	const warnings = new Array<Problem>();
	const flag = (id: Finding, at: Instance) => warnings.push(createProblem(id, { class: at.ClassName }, manifest, at));

	const isWithheld = (instance: Instance): boolean =>
		instance !== folder && (judge(instance, folder, rule) !== "send" || isWithheld(instance.Parent!));

	if (startsByItself(folder)) flag("self-starting-script", folder);
	for (const instance of folder.GetDescendants()) {
		if (isSent && !instance.Archivable && !isWithheld(instance)) flag("not-archivable", instance);
		if (isSent && instance.Parent !== folder && partNamed(instance.Name) === "Metadata") {
			if (scanPackage(instance.Parent!)?.Client && !isWithheld(instance)) {
				flag("nested-package", instance.Parent!);
			}
		}
		if (PLAIN.has(instance.ClassName)) continue;
		if (startsByItself(instance)) flag("self-starting-script", instance);
		if (isSent && staysOnItsSide(instance) && !isWithheld(instance)) flag("not-replicated", instance);
		const isRemote = instance.IsA("BaseRemoteEvent") || instance.IsA("RemoteFunction");
		if (isRemote && !isWithheld(instance)) flag("remote-in-package", instance);
		if (isSent && judge(instance, folder, rule) === "in-doubt" && !isWithheld(instance.Parent!)) {
			flag("withheld-in-doubt", instance);
		}
	}
	return warnings;
}
