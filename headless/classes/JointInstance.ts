import type { ClassApi } from "../api/class-api";
import { isActive, registerJoint } from "../space/joints";
import { frameOf, moveWithJoints } from "../space/parts";
import type { Node } from "../tree/node";
import { noteLostNeck } from "./Humanoid";

const SHAPING = new Set(["Part0", "Part1", "C0", "C1", "Enabled"]);

/** Puts the second part where `C0` and `C1` say, or the first if the second is anchored. */
function align(joint: Node): void {
	if (joint.side.isReceiving() || !isActive(joint)) return;
	const [first, second] = [joint.get<Node>("Part0"), joint.get<Node>("Part1")];
	const offset = joint.get<CFrame>("C0").mul(joint.get<CFrame>("C1").Inverse());
	if (frameOf(first).mul(offset).FuzzyEq(frameOf(second), 1e-3)) return;
	if (second.get("Anchored") !== true) moveWithJoints(second, frameOf(first).mul(offset), first);
	else if (first.get("Anchored") !== true) moveWithJoints(first, frameOf(second).mul(offset.Inverse()), second);
}

export const api: ClassApi = {
	getters: { Active: isActive },
	onMoved: (node) => {
		registerJoint(node);
		if (node.name === "Neck" && !isActive(node)) noteLostNeck(node);
		// The parts of a saved joint are where it wants them.
		if (!node.origin) align(node);
	},
	onChanged: {
		to: (property) => SHAPING.has(property),
		react: (node) => {
			registerJoint(node);
			align(node);
		},
	},
};
