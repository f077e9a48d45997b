import type { Node } from "../tree/node";

/** Every joint that has named the part, though it may have let go since. */
const namedBy = (): Array<Node> => [];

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

const watcherOf = (): { onChange?: () => void } => ({});

/** Calls `onChange` once, when a script next moves, anchors, joins or parts that part. It replaces any earlier one. */
export function watchPart(part: Node, onChange: () => void): void {
	part.extra(watcherOf).onChange = onChange;
}

export function tellWatcher(part: Node): void {
	const watcher = part.findExtra(watcherOf);
	const onChange = watcher?.onChange;
	if (!onChange) return;
	watcher.onChange = undefined;
	onChange();
}

/** Adds a joint to the lists of both its parts, and tells their watchers. */
export function registerJoint(joint: Node): void {
	for (const index of [0, 1] as const) {
		const part = endOf(joint, index);
		if (!part) continue;
		const joints = part.extra(namedBy);
		if (!joints.includes(joint)) joints.push(joint);
		tellWatcher(part);
	}
}

export function wasEverJoined(part: Node): boolean {
	return part.findExtra(namedBy) !== undefined;
}

export function jointsOf(part: Node): Array<Node> {
	const joints = part.findExtra(namedBy) ?? [];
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
