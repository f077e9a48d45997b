import { isReplicated } from "../../instances/is-replicated";
import type { Manifest } from "../../manifest/manifest";
import { createProblem, type Problem } from "../../problems/problem";
import { isWithheld } from "./strip";

const PARTS = ["Part0", "Part1"];
const ATTACHMENTS = ["Attachment0", "Attachment1"];
/** The properties that may point outside the instance's own model. Scripts cannot list a class's properties. */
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

function reachesClients(target: Instance, manifest: Manifest): boolean {
	const isOwn = target === manifest.folder || manifest.folder.IsAncestorOf(target);
	return isOwn ? !isWithheld(target, manifest) : isReplicated(target);
}

/** A warning for each reference of a sent instance that will be nil on a client. */
export function findLostReferences(instance: Instance, manifest: Manifest): Array<Problem> {
	const [, properties] = REFERENCES.find(([className]) => instance.IsA(className)) ?? [];
	return (properties ?? []).mapFiltered((property) => {
		const target = (instance as unknown as Record<string, Instance | undefined>)[property];
		if (!target || reachesClients(target, manifest)) return undefined;
		return createProblem("lost-reference", { property, target: target.GetFullName() }, manifest, instance);
	});
}
