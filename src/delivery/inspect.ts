import { ServerScriptService } from "@rbxts/services";
import { staysOnItsSide } from "../instances/count-replicated";
import { isReplicated } from "../instances/is-replicated";
import type { Manifest } from "../manifest/manifest";
import { partNamed } from "../manifest/parts";
import { hasSide } from "../manifest/passed-over";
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

const PARTS = ["Part0", "Part1"];
const ATTACHMENTS = ["Attachment0", "Attachment1"];
/** The properties that may point outside the instance's own model. Scripts cannot ask the engine for them. */
const REFERENCES: ReadonlyArray<[keyof Instances, ReadonlyArray<string>]> = [
	["ObjectValue", ["Value"]],
	["JointInstance", PARTS],
	["WeldConstraint", PARTS],
	["NoCollisionConstraint", PARTS],
	["Constraint", ATTACHMENTS],
	["Beam", ATTACHMENTS],
	["Trail", ATTACHMENTS],
	["BillboardGui", ["Adornee"]],
	["SurfaceGuiBase", ["Adornee"]],
	["Highlight", ["Adornee"]],
	["PVAdornment", ["Adornee"]],
	["Sound", ["SoundGroup"]],
];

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

	const checkReferences = (instance: Instance): void => {
		for (const [className, properties] of REFERENCES) {
			if (!instance.IsA(className)) continue;
			for (const property of properties) {
				const target = (instance as unknown as Record<string, Instance | undefined>)[property];
				if (
					!target ||
					(target === folder || folder.IsAncestorOf(target) ? !isWithheld(target) : isReplicated(target))
				)
					continue;
				warnings.push(
					createProblem("lost-reference", { property, target: target.GetFullName() }, manifest, instance),
				);
			}
		}
	};

	if (startsByItself(folder)) flag("self-starting-script", folder);
	for (const instance of folder.GetDescendants()) {
		if (isSent && !instance.Archivable && !isWithheld(instance)) flag("not-archivable", instance);
		if (partNamed(instance.Name) === "Metadata" && instance.Parent !== folder && hasSide(instance.Parent!)) {
			flag("nested-package", instance.Parent!);
		}
		if (PLAIN.has(instance.ClassName)) continue;
		if (startsByItself(instance)) flag("self-starting-script", instance);
		if (isSent && staysOnItsSide(instance) && !isWithheld(instance)) flag("not-replicated", instance);
		const isRemote = instance.IsA("BaseRemoteEvent") || instance.IsA("RemoteFunction");
		if (isRemote && !isWithheld(instance)) flag("remote-in-package", instance);
		if (isSent && !isWithheld(instance)) checkReferences(instance);
		if (isSent && judge(instance, folder, rule) === "in-doubt" && !isWithheld(instance.Parent!)) {
			flag("withheld-in-doubt", instance);
		}
	}
	return warnings;
}
