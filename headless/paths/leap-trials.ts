// Finds out whether a leap or a climb works, by making it with a body that no Humanoid has.
import { magnitude, normalize, ZERO } from "../datatypes/Vector3";
import { flatten, type Body } from "../movement/body";
import { hasStoppedAt, headFor } from "../movement/head-for";
import { ARRIVAL_STUDS } from "../movement/steering";
import { spend } from "./effort";

const MAX_FRAMES = 1200;
const HEIGHT_TOLERANCE = 0.5;
/** A body that stands and moves by less than this in a frame is stuck. */
const STUCK_STUDS = 0.01;

/** Returns whether the body came to be done, rather than falling past `goal` or getting stuck. */
function play(body: Body, goal: Vector3, jumps: boolean, steer: () => Vector3, isDone: () => boolean): boolean {
	for (const frame of $range(1, MAX_FRAMES)) {
		spend("frame");
		const before = body.feet;
		body.survey();
		body.step(steer(), jumps && frame === 1);
		if (isDone()) return true;
		const hasMissed = body.velocity.Y < 0 && body.feet.Y < goal.Y - 2 * body.build.stepHeight;
		const isStuck = (body.isGrounded() || body.isClimbing) && magnitude(body.feet.sub(before)) < STUCK_STUDS;
		if (hasMissed || isStuck) break;
	}
	return false;
}

/** As a careful player makes it. */
export function canLeap(body: Body, goal: Vector3, jumps: boolean): boolean {
	const isDone = play(
		body,
		goal,
		jumps,
		() => headFor(body, goal),
		() => hasStoppedAt(body, goal),
	);
	return isDone && math.abs(body.feet.Y - goal.Y) < HEIGHT_TOLERANCE;
}

/** As `Humanoid:MoveTo` makes it: at full speed, and with no more steering once the goal has been near. */
export function canFollowLeap(body: Body, goal: Vector3, jumps: boolean): boolean {
	let hasBeenNear = false;
	const steer = (): Vector3 => {
		const offset = flatten(goal.sub(body.feet));
		hasBeenNear ||= magnitude(offset) < ARRIVAL_STUDS;
		return hasBeenNear ? ZERO : normalize(offset);
	};
	const isDone = play(body, goal, jumps, steer, () => hasBeenNear && body.isGrounded());
	return isDone && math.abs(body.feet.Y - goal.Y) < body.build.stepHeight / 2;
}
