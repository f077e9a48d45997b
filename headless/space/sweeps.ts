import { cframe } from "../datatypes/CFrame";
import { rotate } from "../datatypes/rotations";
import { dot, magnitude, normalize } from "../datatypes/Vector3";
import {
	ballRadius,
	closestPoint,
	closestPointOfSolid,
	narrowToPlane,
	overlaps,
	separatingAxes,
	shadowOn,
	slopeNormal,
	type Hit,
	type Solid,
	type Span,
} from "./shapes";

const MAX_STEPS = 64;
const CONTACT = 1e-3;

function sweepBox(moving: Solid, along: Vector3, still: Solid): Hit | undefined {
	const offset = moving.frame.Position.sub(still.frame.Position);
	const span: Span = { enter: -math.huge, exit: math.huge };
	for (const axis of separatingAxes(moving, still)) {
		const reach = shadowOn(moving, axis) + shadowOn(still, axis);
		for (const sign of [1, -1]) narrowToPlane(span, offset, along, axis.mul(sign), reach);
	}
	if (still.shape === "Wedge") {
		const slope = rotate(still.frame, slopeNormal(still));
		narrowToPlane(span, offset, along, slope, shadowOn(moving, slope));
	}
	const { enter, exit, normal } = span;
	return normal && enter >= 0 && enter <= math.min(exit, 1) ? { share: enter, normal } : undefined;
}

/** Each step goes as far as the plane through the other's nearest point, which cannot be too far. */
function sweepBall(ball: Solid, along: Vector3, still: Solid): Hit | undefined {
	let share = 0;
	for (const _ of $range(1, MAX_STEPS)) {
		const centre = ball.frame.Position.add(along.mul(share));
		const away = centre.sub(still.shape === "Ball" ? still.frame.Position : closestPointOfSolid(still, centre));
		const gap = magnitude(away) - ballRadius(ball) - (still.shape === "Ball" ? ballRadius(still) : 0);
		const normal = normalize(away);
		if (gap < CONTACT) return { share, normal };
		share += gap / math.max(-dot(along, normal), 0);
		if (share > 1) break;
	}
	return undefined;
}

/** Where a solid that moves first meets another. As on Roblox, one that it overlaps from the start is not hit. */
export function sweep(moving: Solid, along: Vector3, still: Solid): Hit | undefined {
	if (overlaps(moving, still, 0)) return undefined;
	if (moving.shape === "Ball") return sweepBall(moving, along, still);
	if (still.shape !== "Ball") return sweepBox(moving, along, still);
	const hit = sweepBall(still, along.mul(-1), moving);
	return hit && { share: hit.share, normal: hit.normal.mul(-1) };
}

/** A point at which the two solids of a sweep touch. Where two faces meet, it is one of many. */
export function contactPoint(moving: Solid, along: Vector3, still: Solid, { share, normal }: Hit): Vector3 {
	const centre = moving.frame.Position.add(along.mul(share));
	if (still.shape === "Ball") return still.frame.Position.add(normal.mul(ballRadius(still)));
	if (moving.shape === "Ball") return centre.sub(normal.mul(ballRadius(moving)));
	const arrived = { ...moving, frame: cframe(centre, moving.frame) };
	let point = closestPoint(still, centre);
	for (const _ of $range(1, MAX_STEPS)) point = closestPoint(still, closestPoint(arrived, point));
	return point;
}
