// What a frame of walking does to instances, on the side that simulates it and on those that only watch.
//
// As on Roblox, physics moves parts without firing `Changed`. So a motion does not travel as writes to properties, but as
// one message for the whole body, in its place among the server's other changes.
import { magnitude } from "../datatypes/Vector3";
import { networkOf, type Client } from "../network/client";
import { noteMoved } from "../space/touches";
import type { Node } from "../tree/node";
import { pack } from "../values/varargs";
import { flatten } from "./body";
import { noteMovedForCamera } from "./follow-camera";
import { enterState, isActiveState, stateOf } from "./humanoid-state";
import type { Pose } from "./pose";

export interface Motion {
	/** Of the root part. */
	readonly frame: CFrame;
	readonly velocity: Vector3;
	readonly direction: Vector3;
	readonly floorMaterial: EnumItem;
	readonly state: string;
}

/** `Running` does not tell of smaller changes, and calls less than this a standstill. */
const NOTABLE_SPEED = 0.1;
/** Streaming need not look again until a character has come into another square of this size. */
const STREAMING_STUDS = 8;

/** What `Running` or `Climbing` last told of. */
const toldOf = (): { state: string; speed: number } => ({ state: "Running", speed: 0 });

export function isSameMotion(left: Motion, right: Motion): boolean {
	return (
		left.velocity === right.velocity &&
		left.frame === right.frame &&
		left.direction === right.direction &&
		left.floorMaterial === right.floorMaterial &&
		left.state === right.state
	);
}

/** For a property that each side learns from motions, and that must therefore not replicate. */
export function setQuietly(humanoid: Node, property: string, value: unknown): void {
	if (rawequal(humanoid.get(property), value)) return;
	humanoid.properties.set(property, value);
	humanoid.announce(property);
}

function announceSpeed(humanoid: Node, { state, velocity }: Motion): void {
	const told = humanoid.extra(toldOf);
	const exact = state === "Climbing" ? velocity.Y : magnitude(flatten(velocity));
	const speed = exact < NOTABLE_SPEED ? 0 : exact;
	if (state === told.state && math.abs(speed - told.speed) < NOTABLE_SPEED) return;
	[told.state, told.speed] = [state, speed];
	if (state === "Running" || state === "Climbing") humanoid.fire(state, pack(speed));
}

export function showMotion(humanoid: Node, motion: Motion, pose: Pose): void {
	const [root] = pose.parts;
	pose.moveTo(motion.frame);
	root.properties.set("Velocity", motion.velocity);
	noteMoved(root);
	noteMovedForCamera(root);
	setQuietly(humanoid, "MoveDirection", motion.direction);
	setQuietly(humanoid, "FloorMaterial", motion.floorMaterial);
	if (isActiveState(humanoid.extra(stateOf).current)) enterState(humanoid, motion.state);
	announceSpeed(humanoid, motion);
}

/** The pose in which a client last showed a Humanoid of the server's, and what that was made from. */
const shownOf = (): { pose?: Pose; original?: Pose; moves?: number } => ({});

function showOnClient({ replica, side }: Client, mirror: Node, motion: Motion, original: Pose): void {
	const shown = mirror.extra(shownOf);
	// Any instance that has come or gone since may be one of the limbs.
	if (shown.original !== original || shown.moves !== side.moves || shown.pose?.isStale !== false) {
		[shown.original, shown.moves] = [original, side.moves];
		shown.pose = original.copyFor((part) => replica.mirrorOf(part)?.node);
	}
	if (shown.pose) showMotion(mirror, motion, shown.pose);
}

function sendTo(client: Client, humanoid: Node, motion: Motion, pose: Pose): void {
	const { replica } = client;
	const mirror = replica.mirrorOf(humanoid)?.node;
	if (!mirror) return;
	// A script's later write in this frame must follow the motion, and so may not be merged into an earlier one.
	if (!pose.hasMoved) for (const part of pose.parts) replica.mirrorOf(part)?.slots?.delete("CFrame");
	replica.afterAll(() => showOnClient(client, mirror, motion, pose));
}

/** Shows a motion on the server, and sends it to every client but the one that it came from. */
export function publishMotion(humanoid: Node, motion: Motion, pose: Pose, source?: Client): void {
	const squareOf = ({ Position }: CFrame): Vector3 => Position.idiv(STREAMING_STUDS);
	const isElsewhere = squareOf(pose.frame) !== squareOf(motion.frame);
	// Sent first, since a handler of the new state may move the character again.
	for (const client of networkOf(humanoid).clients) {
		if (isElsewhere) client.replica.streamer?.noteChange();
		if (client !== source) sendTo(client, humanoid, motion, pose);
	}
	showMotion(humanoid, motion, pose);
}
