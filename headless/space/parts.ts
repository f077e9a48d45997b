// Only Humanoids move by themselves. Other things stay where a script puts them.
import { cframe, IDENTITY } from "../datatypes/CFrame";
import { rotate } from "../datatypes/rotations";
import { magnitude, vector3, vectors, ZERO } from "../datatypes/Vector3";
import type { Carrier, Node } from "../tree/node";
import { assemblyOf, jointsOf } from "./joints";

export interface Box {
	readonly frame: CFrame;
	readonly size: Vector3;
}

export const frameOf = (part: Node): CFrame => part.get("CFrame");
export const positionOf = (part: Node): Vector3 => frameOf(part).Position;
export const boxOf = (part: Node): Box => ({ frame: frameOf(part), size: part.get("Size") });

/** Terrain is always empty, and is left out. */
export function isSolid(node: Node): boolean {
	return node.info.isA("BasePart") && node.info.name !== "Terrain";
}

export function partsIn(root: Node): Array<Node> {
	return root.subtree().filter(isSolid);
}

export function breakJoints(model: Node): void {
	for (const part of partsIn(model)) for (const joint of jointsOf(part)) joint.destroy();
}

/** Moves each of `parts` by the step from `from` to `goal`. `lead` lands exactly there, with no rounding. */
function carry(parts: ReadonlyArray<Node>, from: CFrame, goal: CFrame, lead?: Node): void {
	const shift = goal.mul(from.Inverse());
	const frames = parts.map((part) => (part === lead ? goal : shift.mul(frameOf(part))));
	parts.forEach((part, index) => part.set("CFrame", frames[index]));
}

/** Moves a part, and the unanchored ones that are joined to it other than through `still`. */
export function moveWithJoints(part: Node, goal: CFrame, still?: Node): void {
	if (!part.rigging) return part.set("CFrame", goal);
	const parts = assemblyOf(part, (other) => other !== still && other.get("Anchored") !== true);
	if (parts.size() === 1) part.set("CFrame", goal);
	else carry(parts, frameOf(part), goal, part);
}

/** How far a box reaches from its centre along each axis of the space that its frame is in. */
export function halfExtentOf({ frame: { XVector, YVector, ZVector }, size }: Box): Vector3 {
	const { abs } = vectors;
	return abs(XVector).mul(size.X).add(abs(YVector).mul(size.Y)).add(abs(ZVector).mul(size.Z)).div(2);
}

/** The smallest box that is turned as `turn` is, and holds the parts. */
export function boundsOf(parts: ReadonlyArray<Node>, turn: CFrame): Box {
	if (parts.isEmpty()) return { frame: turn, size: ZERO };
	const inverse = turn.Rotation.Inverse();
	let lowest = vector3(math.huge, math.huge, math.huge);
	let highest = lowest.mul(-1);
	for (const part of parts) {
		const frame = inverse.mul(frameOf(part));
		const reach = halfExtentOf({ frame, size: part.get("Size") });
		lowest = vectors.min(lowest, frame.Position.sub(reach));
		highest = vectors.max(highest, frame.Position.add(reach));
	}
	return { frame: cframe(rotate(turn, lowest.add(highest).div(2)), turn), size: highest.sub(lowest) };
}

/** A ball that holds all of the parts, of which there must be some. It does not make carried limbs work out their CFrames. */
export function ballAround(parts: ReadonlyArray<Node>): LuaTuple<[centre: Vector3, radius: number]> {
	const centre = (parts[0].carrier?.frame ?? frameOf(parts[0])).Position;
	let radius = 0;
	let counted: Carrier | undefined;
	for (const part of parts) {
		const { carrier } = part;
		if (!carrier || carrier.isStale) {
			radius = math.max(radius, magnitude(positionOf(part).sub(centre)) + magnitude(part.get("Size")) / 2);
		} else if (carrier !== counted) {
			radius = math.max(radius, magnitude(carrier.frame.Position.sub(centre)) + carrier.radius);
			counted = carrier;
		}
	}
	return $tuple(centre, radius);
}

function leadOf(node: Node): Node | undefined {
	return node.info.isA("Model")
		? node.get<Node | undefined>("PrimaryPart")
		: node.info.isA("BasePart")
			? node
			: undefined;
}

export function pivotOf(node: Node): CFrame {
	const lead = leadOf(node);
	if (lead) return frameOf(lead).mul(lead.get<CFrame>("PivotOffset"));
	if (!node.info.isA("Model")) return frameOf(node);
	return node.get<CFrame | undefined>("WorldPivotData") ?? boundsOf(partsIn(node), IDENTITY).frame;
}

export function pivotTo(node: Node, goal: CFrame): void {
	if (node.info.name === "Camera") return node.set("CFrame", goal);
	const from = pivotOf(node);
	for (const model of node.subtree()) {
		if (!model.info.isA("Model") || leadOf(model)) continue;
		model.set("WorldPivotData", model === node ? goal : goal.mul(from.ToObjectSpace(pivotOf(model))));
	}
	const lead = leadOf(node);
	const isPlain = lead?.get("PivotOffset") === IDENTITY;
	const parts = partsIn(node);
	if (lead === node) {
		for (const other of assemblyOf(node, (joined) => joined.get("Anchored") !== true)) {
			if (!parts.includes(other)) parts.push(other);
		}
	}
	carry(parts, from, goal, isPlain ? lead : undefined);
}
