import { rotate, rotateBack } from "../datatypes/rotations";
import { cross, dot, magnitude, normalize, vector3, vectors, X_AXIS, Y_AXIS, Z_AXIS } from "../datatypes/Vector3";
import type { Node } from "../tree/node";
import { boxOf, type Box } from "./parts";

/** A mesh, a union, a truss and a corner wedge count as their boxes. */
export interface Solid extends Box {
	readonly shape: "Block" | "Ball" | "Cylinder" | "Wedge";
}

export interface Hit {
	/** How far along the ray, from 0 to 1. */
	readonly share: number;
	readonly normal: Vector3;
}

/** The stretch of a ray that is inside every bound so far, and the normal where it begins. */
export interface Span {
	enter: number;
	exit: number;
	normal?: Vector3;
}

export function solidOf(part: Node): Solid {
	const name =
		part.info.name === "WedgePart" ? "Wedge" : part.info.isA("Part") ? part.get<EnumItem>("Shape").Name : "";
	return { ...boxOf(part), shape: name === "Ball" || name === "Cylinder" || name === "Wedge" ? name : "Block" };
}

export const ballRadius = ({ size }: Box): number => math.min(size.X, size.Y, size.Z) / 2;

/** In the wedge's own space. The slope goes through its centre. */
export const slopeNormal = ({ size }: Box): Vector3 => normalize(vector3(0, size.Z, -size.Y));

function narrow(span: Span, enter: number, exit: number, normal: Vector3): void {
	if (enter > span.enter) [span.enter, span.normal] = [enter, normal];
	span.exit = math.min(span.exit, exit);
}

export function narrowToPlane(span: Span, origin: Vector3, direction: Vector3, normal: Vector3, offset: number): void {
	const [gap, speed] = [offset - dot(normal, origin), dot(normal, direction)];
	if (speed < 0) narrow(span, gap / speed, math.huge, normal);
	else span.exit = math.min(span.exit, speed > 0 ? gap / speed : gap < 0 ? -math.huge : math.huge);
}

function narrowToSphere(span: Span, origin: Vector3, direction: Vector3, radius: number): void {
	const squared = dot(direction, direction);
	const nearest = squared === 0 ? 0 : -dot(origin, direction) / squared;
	const room = radius ** 2 - magnitude(origin.add(direction.mul(nearest))) ** 2;
	if (room < 0) span.exit = -math.huge;
	if (room < 0 || squared === 0) return;
	const half = math.sqrt(room / squared);
	narrow(span, nearest - half, nearest + half, normalize(origin.add(direction.mul(nearest - half))));
}

/** Where a ray enters a solid. As on Roblox, one that begins inside does not hit it. */
export function castAt(solid: Solid, from: Vector3, along: Vector3): Hit | undefined {
	const { frame, size, shape } = solid;
	const [origin, direction] = [rotateBack(frame, from.sub(frame.Position)), rotateBack(frame, along)];
	const span: Span = { enter: -math.huge, exit: math.huge };
	for (const axis of [X_AXIS, Y_AXIS, Z_AXIS]) {
		for (const sign of [1, -1]) narrowToPlane(span, origin, direction, axis.mul(sign), dot(axis, size) / 2);
	}
	if (shape === "Wedge") narrowToPlane(span, origin, direction, slopeNormal(solid), 0);
	if (shape === "Ball") narrowToSphere(span, origin, direction, ballRadius(solid));
	if (shape === "Cylinder") {
		const across = vector3(0, 1, 1);
		narrowToSphere(span, origin.mul(across), direction.mul(across), math.min(size.Y, size.Z) / 2);
	}
	const { enter, exit, normal } = span;
	return normal && enter >= 0 && enter <= 1 && enter <= exit
		? { share: enter, normal: rotate(frame, normal) }
		: undefined;
}

/** The point of a box that is nearest to `point`, which is `point` itself if that is inside. */
export function closestPoint({ frame, size }: Box, point: Vector3): Vector3 {
	const inside = vectors.min(vectors.max(rotateBack(frame, point.sub(frame.Position)), size.div(-2)), size.div(2));
	return frame.Position.add(rotate(frame, inside));
}

/** As `closestPoint`, but a ball and a cylinder are round. */
export function closestPointOfSolid(solid: Solid, point: Vector3): Vector3 {
	if (solid.shape === "Ball") {
		const away = point.sub(solid.frame.Position);
		return solid.frame.Position.add(away.mul(math.min(ballRadius(solid) / magnitude(away), 1)));
	}
	if (solid.shape !== "Cylinder") return closestPoint(solid, point);
	const { frame, size } = solid;
	const { X, Y, Z } = rotateBack(frame, point.sub(frame.Position));
	const inwards = math.min(math.min(size.Y, size.Z) / 2 / math.sqrt(Y * Y + Z * Z), 1);
	const inside = vector3(math.clamp(X, -size.X / 2, size.X / 2), Y * inwards, Z * inwards);
	return frame.Position.add(rotate(frame, inside));
}

/** Two boxes are apart if their shadows on one of these axes are apart. */
export function separatingAxes(first: Box, second: Box): Array<Vector3> {
	const edgesOf = ({ frame }: Box): Array<Vector3> => [frame.XVector, frame.YVector, frame.ZVector];
	const axes = [...edgesOf(first), ...edgesOf(second)];
	for (const edge of edgesOf(first)) {
		for (const other of edgesOf(second)) {
			if (magnitude(cross(edge, other)) > 1e-4) axes.push(normalize(cross(edge, other)));
		}
	}
	return axes;
}

/** How far a box reaches from its centre along an axis. */
export function shadowOn({ frame, size }: Box, axis: Vector3): number {
	return dot(vectors.abs(rotateBack(frame, axis)), size) / 2;
}

function boxesOverlap(first: Box, second: Box, margin: number): boolean {
	const between = second.frame.Position.sub(first.frame.Position);
	return separatingAxes(first, second).every(
		(axis) => math.abs(dot(between, axis)) < shadowOn(first, axis) + shadowOn(second, axis) + margin,
	);
}

/** Whether two solids come within `margin` of each other. A wedge counts as its box, and so does a cylinder, except to a ball. */
export function overlaps(first: Solid, second: Solid, margin: number): boolean {
	const distance = magnitude(second.frame.Position.sub(first.frame.Position));
	if (distance > (magnitude(first.size) + magnitude(second.size)) / 2 + margin) return false;
	if (first.shape !== "Ball") {
		return second.shape === "Ball" ? overlaps(second, first, margin) : boxesOverlap(first, second, margin);
	}
	const centre = first.frame.Position;
	const gap =
		second.shape === "Ball"
			? distance - ballRadius(second)
			: magnitude(closestPointOfSolid(second, centre).sub(centre));
	return gap < ballRadius(first) + margin;
}
