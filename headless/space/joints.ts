import type { Node, Rigging } from "../tree/node";

const riggingOf = (part: Node): Rigging => (part.rigging ??= { joints: [] });

/** A weld or a motor names its parts. A constraint holds the parents of its attachments. */
function endOf(joint: Node, index: 0 | 1): Node | undefined {
	if (!joint.info.isA("Constraint")) return joint.get(index === 0 ? "Part0" : "Part1");
	const holder = joint.get<Node | undefined>(index === 0 ? "Attachment0" : "Attachment1")?.parent;
	return holder?.info.isA("BasePart") ? holder : undefined;
}

function otherEnd(joint: Node, part: Node): Node | undefined {
	const [first, second] = [endOf(joint, 0), endOf(joint, 1)];
	return first === part ? second : second === part ? first : undefined;
}

export function isActive(joint: Node): boolean {
	const isWhole = endOf(joint, 0) !== undefined && endOf(joint, 1) !== undefined;
	return isWhole && joint.get("Enabled") === true && joint.isInside(joint.side.service("Workspace"));
}

/** Calls `onChange` once, when a script next moves, anchors, joins or parts that part. It replaces any earlier one. */
export function watchPart(part: Node, onChange: () => void): void {
	riggingOf(part).onChange = onChange;
}

export function tellWatcher({ rigging }: Node): void {
	const onChange = rigging?.onChange;
	if (!onChange) return;
	rigging.onChange = undefined;
	onChange();
}

/** Adds a joint to the lists of both its parts, and tells their watchers. */
export function registerJoint(joint: Node): void {
	for (const index of [0, 1] as const) {
		const part = endOf(joint, index);
		if (!part) continue;
		const { joints } = riggingOf(part);
		if (!joints.includes(joint)) joints.push(joint);
		tellWatcher(part);
	}
}

export function jointsOf(part: Node): Array<Node> {
	const joints = part.rigging?.joints ?? [];
	for (const index of $range(joints.size() - 1, 0, -1)) if (joints[index].destroyed) joints.remove(index);
	return joints.filter((joint) => otherEnd(joint, part) !== undefined && isActive(joint));
}

export function neighboursOf(part: Node): Array<Node> {
	return jointsOf(part).map((joint) => otherEnd(joint, part)!);
}

/** The part, and all that are joined to it by way of parts that `mayEnter` allows. */
export function assemblyOf(part: Node, mayEnter: (other: Node) => boolean = () => true): Array<Node> {
	const found = [part];
	const seen = new Set(found);
	for (const member of found) {
		for (const other of neighboursOf(member)) {
			if (!seen.has(other) && mayEnter(other)) found.push(other);
			seen.add(other);
		}
	}
	return found;
}
