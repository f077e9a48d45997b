import { cframe } from "../datatypes/CFrame";
import { vector3, ZERO } from "../datatypes/Vector3";
import { cloneTree } from "../tree/copy";
import type { Host, Node } from "../tree/node";
import { enumItem } from "../values/enums";
import { positionOf } from "./parts";

/** From the soles to the middle of the root part. */
export const ROOT_HEIGHT = 3;

/** A part's name, its joint's, the part that it hangs from, its size, and where it is. An arm's or a leg's parts are given for the right side. */
type Limb = readonly [name: string, joint: string, parent: string, size: Vector3, position: Vector3];

const TRUNK: ReadonlyArray<Limb> = [
	["LowerTorso", "Root", "HumanoidRootPart", vector3(2, 0.4, 1), vector3(0, -0.8, 0)],
	["UpperTorso", "Waist", "LowerTorso", vector3(2, 1.6, 1), vector3(0, 0.2, 0)],
	["Head", "Neck", "UpperTorso", vector3(1.2, 1.2, 1.2), vector3(0, 1.6, 0)],
];
const SIDE: ReadonlyArray<Limb> = [
	["UpperArm", "Shoulder", "UpperTorso", vector3(1, 1.2, 1), vector3(1.5, 0.4, 0)],
	["LowerArm", "Elbow", "UpperArm", vector3(1, 1, 1), vector3(1.5, -0.3, 0)],
	["Hand", "Wrist", "LowerArm", vector3(1, 0.3, 1), vector3(1.5, -0.85, 0)],
	["UpperLeg", "Hip", "LowerTorso", vector3(1, 1.2, 1), vector3(0.5, -1.4, 0)],
	["LowerLeg", "Knee", "UpperLeg", vector3(1, 1.2, 1), vector3(0.5, -2.2, 0)],
	["Foot", "Ankle", "LowerLeg", vector3(1, 0.3, 1), vector3(0.5, -2.85, 0)],
];
const ATTACHMENTS = {
	HumanoidRootPart: "RootAttachment",
	Head: "HatAttachment",
	RightHand: "RightGripAttachment",
	LeftHand: "LeftGripAttachment",
};

function buildRig({ side }: Node): Node {
	const model = side.create("Model");
	const addPart = (className: string, name: string, size: Vector3, position: Vector3): Node => {
		const part = side.create(className, name, model);
		part.properties.set("Size", size).set("CFrame", cframe(position));
		return part;
	};
	const addLimb = ([name, jointName, parentName, size, position]: Limb, prefix = ""): void => {
		const part = addPart("MeshPart", prefix + name, size, position.mul(vector3(prefix === "Left" ? -1 : 1, 1, 1)));
		const parent = model.findChild(prefix + parentName) ?? model.findChild(parentName)!;
		part.properties.set("CanCollide", prefix === "");
		const { properties } = side.create("Motor6D", prefix + jointName, part);
		properties
			.set("Part0", parent)
			.set("Part1", part)
			.set("C0", cframe(positionOf(part).sub(positionOf(parent))));
	};

	const root = addPart("Part", "HumanoidRootPart", vector3(2, 2, 1), ZERO);
	root.properties.set("Transparency", 1).set("CanCollide", false);
	model.properties.set("PrimaryPart", root);
	for (const limb of TRUNK) addLimb(limb);
	for (const prefix of ["Left", "Right"]) for (const limb of SIDE) addLimb(limb, prefix);
	for (const [part, name] of pairs(ATTACHMENTS)) side.create("Attachment", name, model.findChild(part));
	const humanoid = side.create("Humanoid", "Humanoid", model);
	humanoid.properties.set("RigType", enumItem("HumanoidRigType", "R15")).set("HipHeight", ROOT_HEIGHT - 1);
	side.create("Animator", "Animator", humanoid);
	return model;
}

/** A plain R15 body, around the origin. */
export function createRig(side: Host): Node {
	return cloneTree(side.root.extra(buildRig))!;
}
