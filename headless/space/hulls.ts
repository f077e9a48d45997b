// What a part is to someone who walks: an upright cylinder meets it between two heights, or not at all.
//
// Every shape is convex, so it is taken as the planes that bound it. Pushing each plane out sideways by the cylinder's
// radius turns the cylinder into a vertical line, which the planes then cut.
import { rotate, rotateBack } from "../datatypes/rotations";
import { cross, dot, magnitude, normalize, vector3, vectors, X_AXIS, Y_AXIS, Z_AXIS } from "../datatypes/Vector3";
import type { Shape } from "./part-grid";
import { ballRadius, slopeNormal, type Solid } from "./shapes";

interface Plane {
	readonly normal: Vector3;
	/** From the part's centre. */
	readonly offset: number;
	/** The length of the normal's level part. */
	readonly spread: number;
}

/** Sides of a cylinder, and around a ball. Each then reaches up to 2% too far, and a ball up to 4%. */
const FACETS = 16;
/** A plane whose normal rises or falls by less than this is a wall. */
const UPRIGHT = 1e-4;
/** Keeps a flat top from counting as the slope that only meets it. */
const TIE = 1e-4;
const AXES = [X_AXIS, Y_AXIS, Z_AXIS];

const hulls = new WeakMap<Shape, ReadonlyArray<Plane>>();

let probes = 0;

/** How many shapes and planes `spanAt` has tested, as a measure of work. */
export const countProbes = (): number => probes;

/** How far a solid reaches from its centre along a direction of its own space. */
function reachAlong(solid: Solid, direction: Vector3): number {
	const { shape, size } = solid;
	if (shape === "Ball") return ballRadius(solid);
	const { X, Y, Z } = direction.mul(size).div(2);
	if (shape === "Block") return dot(vectors.abs(direction), size) / 2;
	// A wedge is its box without the top front edge.
	if (shape === "Wedge") return math.abs(X) + math.max(Y + Z, Z - Y, -Y - Z);
	return math.abs(X) + (math.min(size.Y, size.Z) / 2) * math.sqrt(direction.Y ** 2 + direction.Z ** 2);
}

/** The normals of a hull's planes, in the world's space. Each stands for its opposite too. */
function normalsOf(solid: Solid): Array<Vector3> {
	const { frame, shape } = solid;
	const normals = table.clone(AXES);
	const angles = new Array<number>();
	for (const facet of $range(0, FACETS / 2 - 1)) angles.push((2 * math.pi * facet) / FACETS);
	if (shape === "Ball") {
		for (const yaw of angles) {
			const level = vector3(math.cos(yaw), 0, math.sin(yaw));
			for (const pitch of angles) normals.push(level.mul(math.cos(pitch)).add(Y_AXIS.mul(math.sin(pitch))));
		}
		return normals;
	}
	const [faces, edges] = [table.clone(AXES), table.clone(AXES)];
	if (shape === "Wedge") {
		faces.push(slopeNormal(solid));
		edges.push(cross(slopeNormal(solid), X_AXIS));
	}
	if (shape === "Cylinder") for (const angle of angles) faces.push(vector3(0, math.cos(angle), math.sin(angle)));
	for (const face of faces) normals.push(rotate(frame, face));
	// Without the outline as it is seen from above, a tilted part would grow spikes when its planes are pushed out.
	for (const edge of edges) {
		const outline = cross(rotate(frame, edge), Y_AXIS);
		if (magnitude(outline) > UPRIGHT) normals.push(normalize(outline));
	}
	return normals;
}

function buildHull(shape: Shape): ReadonlyArray<Plane> {
	const planes = new Array<Plane>();
	for (const axis of normalsOf(shape)) {
		if (planes.some((plane) => magnitude(plane.normal.sub(axis)) < UPRIGHT)) continue;
		for (const normal of [axis, axis.mul(-1)]) {
			const offset = reachAlong(shape, rotateBack(shape.frame, normal));
			planes.push({ normal, offset, spread: math.sqrt(normal.X ** 2 + normal.Z ** 2) });
		}
	}
	hulls.set(shape, planes);
	return planes;
}

/** Where the cylinder around `at` would be inside the part: from `bottom` to `top`, where the part faces along `normal`. */
export function spanAt(
	shape: Shape,
	at: Vector3,
	radius: number,
): LuaTuple<[top: undefined, bottom: undefined, normal: undefined] | [top: number, bottom: number, normal: Vector3]> {
	const { low, high } = shape;
	probes++;
	if (at.X + radius <= low.X || at.X - radius >= high.X || at.Z + radius <= low.Z || at.Z - radius >= high.Z) {
		return $tuple(undefined, undefined, undefined);
	}
	const centre = shape.frame.Position;
	const away = vector3(at.X - centre.X, 0, at.Z - centre.Z);
	let top = math.huge;
	let bottom = -math.huge;
	let facing = Y_AXIS;
	const planes = hulls.get(shape) ?? buildHull(shape);
	probes += planes.size();
	for (const { normal, offset, spread } of planes) {
		const room = offset + radius * spread - dot(normal, away);
		if (normal.Y < -UPRIGHT) bottom = math.max(bottom, room / normal.Y);
		else if (normal.Y <= UPRIGHT && room <= 0) return $tuple(undefined, undefined, undefined);
		else if (normal.Y > UPRIGHT && room / normal.Y < top - TIE) [top, facing] = [room / normal.Y, normal];
	}
	if (bottom >= top) return $tuple(undefined, undefined, undefined);
	return $tuple(centre.Y + top, centre.Y + bottom, facing);
}

/** The level direction that leads most quickly away from the part, and the gap along it, which is negative inside. */
export function sideNear(
	shape: Shape,
	feet: Vector3,
	radius: number,
	height: number,
): LuaTuple<[outwards: Vector3, gap: number]> {
	const away = feet.sub(shape.frame.Position);
	let outwards = X_AXIS;
	let widest = -math.huge;
	for (const { normal, offset, spread } of hulls.get(shape) ?? buildHull(shape)) {
		if (spread < UPRIGHT) continue;
		const gap = (dot(normal, away) + math.min(normal.Y, 0) * height - offset) / spread - radius;
		if (gap > widest) [outwards, widest] = [vector3(normal.X / spread, 0, normal.Z / spread), gap];
	}
	return $tuple(outwards, widest);
}
