import { magnitude, normalize, ZERO } from "../datatypes/Vector3";
import { FRAME } from "../threads/scheduler";
import { AIR_ACCELERATION, flatten, limit, type Body } from "./body";

const ON_THE_SPOT_STUDS = 0.1;
/** Brakes a little more gently than the air allows. */
const BRAKING = 0.64 * AIR_ACCELERATION;

/** The heading with which a careful player makes for a spot: at full speed, and then braking so as to stop on it. */
export function headFor(body: Body, spot: Vector3): Vector3 {
	const offset = flatten(spot.sub(body.feet));
	const distance = magnitude(offset);
	if (distance === 0 || body.build.walkSpeed === 0) return ZERO;
	const isGrounded = body.isGrounded();
	const speed = math.min(distance / (2 * FRAME), isGrounded ? math.huge : math.sqrt(2 * BRAKING * distance));
	const conveyor = isGrounded ? (body.footing.floor?.part.get<Vector3>("Velocity") ?? ZERO) : ZERO;
	const wanted = normalize(offset).mul(math.min(speed, body.build.walkSpeed + magnitude(conveyor)));
	return limit(wanted.sub(flatten(conveyor)).div(body.build.walkSpeed), 1);
}

/** Whether the body stands at the spot, or right above or below it. */
export function hasStoppedAt(body: Body, spot: Vector3): boolean {
	return body.isGrounded() && magnitude(flatten(spot.sub(body.feet))) < ON_THE_SPOT_STUDS;
}
