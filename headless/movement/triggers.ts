// The calls with which the Humanoid and BasePart classes tell walkers, the camera and the grid of a change.
import { rotate } from "../datatypes/rotations";
import { magnitude, normalize, vector3, ZERO } from "../datatypes/Vector3";
import { clientAt } from "../network/client";
import { sideOf } from "../side";
import { tellWatcher } from "../space/joints";
import { humanoidOf, noteHumanoid } from "../space/part-grid";
import { frameOf } from "../space/parts";
import { noteMoved } from "../space/touches";
import type { Node } from "../tree/node";
import { flatten } from "./body";
import { cameraOf, followCharacter, followSoon } from "./follow-camera";
import { setQuietly } from "./motion";
import { controllerOf, isSimulatedHere, noteTeleport } from "./ownership";
import { findWalker, walkerOf } from "./walker";

/** For any change that may let a Humanoid move, or make it. */
export function wakeHumanoid(humanoid: Node): void {
	const mayFall = sideOf(humanoid).options.hasWholeMap && humanoid.inGame && isSimulatedHere(humanoid);
	(mayFall ? walkerOf(humanoid) : findWalker(humanoid))?.wake();
}

export function noteHumanoidMoved(humanoid: Node): void {
	const { side } = humanoid;
	noteHumanoid(humanoid);
	const client = side.isServer ? undefined : controllerOf(humanoid);
	if (client && humanoid.inGame) {
		walkerOf(humanoid).awaitSurroundings(client);
		if (humanoid.parent === side.localPlayer?.get("Character")) followCharacter(side);
	}
	wakeHumanoid(humanoid);
}

/** With no `property`, the part has changed its parent. */
export function notePartChanged(part: Node, property?: string): void {
	const { grid, touches, followedByCamera } = part.side.trackers;
	if (property === "CFrame") grid?.noteMoved(part);
	else grid?.noteChanged(part);
	if (touches) noteMoved(part);
	if (part.rigging && property !== "CanCollide" && property !== "Velocity") tellWatcher(part);
	if (part === followedByCamera) followSoon(part.side);
	if (part.name !== "HumanoidRootPart") return;
	noteRootChanged(part, property);
	if (property === "CFrame") clientAt(part)?.reportMove(part);
}

function noteRootChanged(root: Node, property?: string): void {
	const humanoid = humanoidOf(root.parent);
	if (!humanoid) return;
	if (property === "CFrame") {
		findWalker(humanoid)?.steering.abandonGoal();
		if (root.side.isServer) noteTeleport(humanoid);
	}
	if (property === undefined) followSoon(root.side);
	wakeHumanoid(humanoid);
}

/** `Humanoid:MoveTo`. A player's client does the walking that the server asks for. */
export function moveTo(humanoid: Node, point: Vector3, part: Node | undefined): void {
	const walker = walkerOf(humanoid);
	if (!humanoid.side.isReceiving()) humanoid.side.remark("walks-off", humanoid);
	walker.steering.moveTo(point, part);
	walker.wake();
	const replica = humanoid.side.isServer ? controllerOf(humanoid)?.replica : undefined;
	replica?.sendChange(humanoid, (mirror) => moveTo(mirror, point, part && replica.arrived(part)));
}

/** A direction by the camera, in which -Z is ahead, as one of the world. */
export function fromCameraSpace(near: Node, direction: Vector3): Vector3 {
	const camera = cameraOf(near.side);
	if (!camera) return direction;
	// A camera that looks straight down still has a right-hand side.
	const right = flatten(frameOf(camera).XVector);
	if (magnitude(right) === 0) return direction;
	const XVector = normalize(right);
	return rotate({ XVector, YVector: ZERO, ZVector: vector3(-XVector.Z, 0, XVector.X) }, direction);
}

/** `Humanoid:Move` and `Player:Move`. */
export function move(humanoid: Node, direction: Vector3, isByCamera = false): void {
	const walker = walkerOf(humanoid);
	if (!walker.steering.move(isByCamera ? fromCameraSpace(humanoid, direction) : direction)) return;
	setQuietly(humanoid, "MoveDirection", walker.steering.direction);
	walker.wake();
}
