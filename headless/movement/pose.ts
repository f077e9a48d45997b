// A root part and all that is joined to it, each by its place beside the root.
//
// Making a CFrame for each limb in each frame would be most of the cost of walking, and scripts seldom look at limbs. So a
// pose moves only its root. It becomes the `carrier` of the other parts, which ask it for their CFrame when they are read.
import { magnitude } from "../datatypes/Vector3";
import { assemblyOf, watchPart } from "../space/joints";
import { findGrid } from "../space/part-grid";
import { frameOf } from "../space/parts";
import type { Carrier, Node } from "../tree/node";

export class Pose implements Carrier {
	readonly isAnchored: boolean;
	readonly radius: number = 0;
	/** True once a script has moved, resized, anchored, joined or parted any of the parts. The pose then moves no more. */
	isStale = false;
	hasMoved = false;
	frame: CFrame;
	private readonly frames = new Map<Node, CFrame>();
	/** The parts that are joined to the character, but stand outside its model. */
	private readonly outsiders: ReadonlyArray<Node>;

	/** `parts` begin with the root. */
	constructor(
		readonly parts: ReadonlyArray<Node>,
		readonly offsets: ReadonlyMap<Node, CFrame>,
		onStale?: () => void,
	) {
		const [root] = parts;
		this.frame = frameOf(root);
		this.isAnchored = parts.some((part) => part.get("Anchored") === true);
		this.outsiders = parts.filter((part) => !part.isInside(root.parent));
		const spoil = (): void => {
			this.isStale = true;
			onStale?.();
		};
		for (const part of parts) {
			this.radius = math.max(
				this.radius,
				magnitude(offsets.get(part)!.Position) + magnitude(part.get("Size")) / 2,
			);
			watchPart(part, spoil);
		}
	}

	moveTo(goal: CFrame): void {
		const [root] = this.parts;
		if (!this.hasMoved) {
			for (const part of this.parts) {
				part.properties.delete("CFrame");
				part.carrier = this;
			}
		}
		this.hasMoved = true;
		this.frame = goal;
		this.frames.clear();
		root.properties.set("CFrame", goal);
		for (const part of this.outsiders) findGrid(root.side)?.noteMoved(part);
	}

	frameOf(part: Node): CFrame {
		let frame = this.frames.get(part);
		if (!frame) this.frames.set(part, (frame = this.frame.mul(this.offsets.get(part)!)));
		return frame;
	}

	/** The same pose for another side's parts, if that side has the root. */
	copyFor(counterpartOf: (part: Node) => Node | undefined): Pose | undefined {
		const offsets = new Map<Node, CFrame>();
		const parts = this.parts.mapFiltered((part) => {
			const counterpart = counterpartOf(part);
			if (counterpart) offsets.set(counterpart, this.offsets.get(part)!);
			return counterpart;
		});
		return counterpartOf(this.parts[0]) && new Pose(parts, offsets);
	}
}

/**
 * The pose that a root's parts are in now. The server puts a tool in the hand of a character that its client has since moved
 * on, so a client takes what it can from the server's pose, through `knownOffsetOf`.
 */
export function readPose(root: Node, onStale: () => void, knownOffsetOf?: (part: Node) => CFrame | undefined): Pose {
	const [parts, inverse] = [assemblyOf(root), frameOf(root).Inverse()];
	return new Pose(
		parts,
		new Map(parts.map((part) => [part, knownOffsetOf?.(part) ?? inverse.mul(frameOf(part))])),
		onStale,
	);
}
