import type { Node } from "../tree/node";
import { SUBSTEP, type Build } from "./body";
import { stateOf } from "./humanoid-state";

/** Whatever `MaxSlopeAngle` allows, the torso meets anything steeper before the feet do. */
const STEEPEST_DEGREES = 75;
/** A jump was recorded to begin this much faster than its `JumpPower`. */
const JUMP_POWER_FACTOR = 1.06;
/** The speed of climbing as a share of `WalkSpeed`, as recorded. */
export const CLIMB_SHARE = 0.7;
const SMALLEST = 0.25;
const MAX_WALK_SPEED = 1e6;

export const minFloorRiseOf = (degrees: number): number => math.cos(math.rad(math.min(degrees, STEEPEST_DEGREES)));

/** From the soles to the middle of the root part. */
export function rootHeightOf(humanoid: Node, root: Node): number {
	const leg = humanoid.get<EnumItem>("RigType").Name === "R6" ? root.parent?.findChild("Left Leg") : undefined;
	const legLength = leg?.info.isA("BasePart") ? leg.get<Vector3>("Size").Y : 0;
	return legLength + humanoid.get<number>("HipHeight") + root.get<Vector3>("Size").Y / 2;
}

/** The take-off has one substep without gravity. */
export function jumpSpeedFrom(launchSpeed: number, gravity: number): number {
	return launchSpeed > 0 ? launchSpeed + gravity * SUBSTEP : 0;
}

export function buildOf(humanoid: Node, root: Node): Build {
	const { X, Y, Z } = root.get<Vector3>("Size");
	const rootHeight = rootHeightOf(humanoid, root);
	const gravity = humanoid.side.service("Workspace").get<number>("Gravity");
	const launchSpeed =
		humanoid.get("UseJumpPower") === true
			? humanoid.get<number>("JumpPower") * JUMP_POWER_FACTOR
			: math.sqrt(2 * gravity * humanoid.get<number>("JumpHeight"));
	const walkSpeed = math.clamp(humanoid.get<number>("WalkSpeed"), 0, MAX_WALK_SPEED);
	return {
		radius: math.max(math.min(X, Z) / 2, SMALLEST),
		height: math.max(rootHeight + Y, 2 * SMALLEST),
		stepHeight: math.max(rootHeight - Y / 2, SMALLEST),
		minFloorRise: minFloorRiseOf(humanoid.get("MaxSlopeAngle")),
		walkSpeed,
		climbSpeed: humanoid.extra(stateOf).disabled.has("Climbing") ? 0 : CLIMB_SHARE * walkSpeed,
		jumpSpeed: jumpSpeedFrom(launchSpeed, gravity),
		gravity,
	};
}
