import { lazyMap } from "../values/lazy-map";
import { cross, dot, magnitude, normalize, vector3, X_AXIS, Y_AXIS, Z_AXIS } from "./Vector3";

/** A rotation matrix, by its columns. */
export type Rotation = Pick<CFrame, "XVector" | "YVector" | "ZVector">;

export interface Quaternion {
	readonly axis: Vector3;
	readonly w: number;
}

export const UNROTATED: Rotation = { XVector: X_AXIS, YVector: Y_AXIS, ZVector: Z_AXIS };

export function rotate({ XVector, YVector, ZVector }: Rotation, value: Vector3): Vector3 {
	return XVector.mul(value.X).add(YVector.mul(value.Y)).add(ZVector.mul(value.Z));
}

export function rotateBack({ XVector, YVector, ZVector }: Rotation, value: Vector3): Vector3 {
	return vector3(dot(XVector, value), dot(YVector, value), dot(ZVector, value));
}

function mapColumns({ XVector, YVector, ZVector }: Rotation, convert: (column: Vector3) => Vector3): Rotation {
	return { XVector: convert(XVector), YVector: convert(YVector), ZVector: convert(ZVector) };
}

export function compose(outer: Rotation, inner: Rotation): Rotation {
	return {
		XVector: rotate(outer, inner.XVector),
		YVector: rotate(outer, inner.YVector),
		ZVector: rotate(outer, inner.ZVector),
	};
}

export function invert(rotation: Rotation): Rotation {
	return mapColumns(UNROTATED, (column) => rotateBack(rotation, column));
}

export function fromAxisAngle(direction: Vector3, angle: number): Rotation {
	if (magnitude(direction) === 0) return UNROTATED;
	const [axis, cosine, sine] = [normalize(direction), math.cos(angle), math.sin(angle)];
	return mapColumns(UNROTATED, (column) => {
		const along = axis.mul(dot(axis, column));
		return along.add(column.sub(along).mul(cosine)).add(cross(axis, column).mul(sine));
	});
}

export function fromQuaternion({ axis, w }: Quaternion): Rotation {
	const scale = 2 / (dot(axis, axis) + w * w);
	return mapColumns(UNROTATED, (column) =>
		column.add(cross(axis, cross(axis, column).add(column.mul(w))).mul(scale)),
	);
}

/** Of a rotation's two quaternions, the one with `w` at least 0, which turns the short way. */
function toQuaternion({ XVector: x, YVector: y, ZVector: z }: Rotation): Quaternion {
	// Each is the quaternion times one of its parts. That of the largest part has lost the fewest digits.
	const candidates = [
		{ part: 1 + x.X + y.Y + z.Z, axis: vector3(y.Z - z.Y, z.X - x.Z, x.Y - y.X), w: 1 + x.X + y.Y + z.Z },
		{ part: 1 + x.X - y.Y - z.Z, axis: vector3(1 + x.X - y.Y - z.Z, x.Y + y.X, z.X + x.Z), w: y.Z - z.Y },
		{ part: 1 - x.X + y.Y - z.Z, axis: vector3(x.Y + y.X, 1 - x.X + y.Y - z.Z, y.Z + z.Y), w: z.X - x.Z },
		{ part: 1 - x.X - y.Y + z.Z, axis: vector3(z.X + x.Z, y.Z + z.Y, 1 - x.X - y.Y + z.Z), w: x.Y - y.X },
	];
	const { axis, w } = candidates.reduce((best, other) => (other.part > best.part ? other : best));
	const scale = (w < 0 ? -1 : 1) / math.sqrt(dot(axis, axis) + w * w);
	return { axis: axis.mul(scale), w: w * scale };
}

export function toAxisAngle(rotation: Rotation): [axis: Vector3, angle: number] {
	const { axis, w } = toQuaternion(rotation);
	return magnitude(axis) === 0 ? [X_AXIS, 0] : [normalize(axis), 2 * math.atan2(magnitude(axis), w)];
}

export function slerp(from: Rotation, to: Rotation, alpha: number): Rotation {
	const [axis, angle] = toAxisAngle(compose(invert(from), to));
	return compose(from, fromAxisAngle(axis, angle * alpha));
}

/** Faces `direction`, and leans towards `up`. */
export function lookAlong(direction: Vector3, up: Vector3): Rotation {
	if (magnitude(direction) === 0) return UNROTATED;
	const back = normalize(direction.mul(-1));
	const sideways = cross(up, back);
	const right = normalize(
		magnitude(sideways) > 1e-6 ? sideways : cross(math.abs(back.X) > 0.9 ? Y_AXIS : X_AXIS, back),
	);
	return { XVector: right, YVector: cross(back, right), ZVector: back };
}

const AXES = [X_AXIS, Y_AXIS, Z_AXIS];

/** 0 for X, 1 for Y and 2 for Z, in the order of a name such as `YXZ`. */
const AXES_BY_ORDER = lazyMap((order: string) => [...order].map((letter) => letter.byte()[0] - "X".byte()[0]));

function aboutAxis(axis: number, angle: number): Rotation {
	const [cosine, sine] = [math.cos(angle), math.sin(angle)];
	if (axis === 0) return { XVector: X_AXIS, YVector: vector3(0, cosine, sine), ZVector: vector3(0, -sine, cosine) };
	if (axis === 1) return { XVector: vector3(cosine, 0, -sine), YVector: Y_AXIS, ZVector: vector3(sine, 0, cosine) };
	return { XVector: vector3(cosine, sine, 0), YVector: vector3(-sine, cosine, 0), ZVector: Z_AXIS };
}

/** `angles` are about X, Y and Z, whatever the order. */
export function fromEulerAngles(angles: ReadonlyArray<number>, order: string): Rotation {
	let rotation = UNROTATED;
	for (const axis of AXES_BY_ORDER.get(order)!) {
		if (angles[axis] === 0) continue;
		const turn = aboutAxis(axis, angles[axis]);
		rotation = rotation === UNROTATED ? turn : compose(rotation, turn);
	}
	return rotation;
}

export function toEulerAngles({ XVector, YVector, ZVector }: Rotation, order: string): Array<number> {
	const columns = [XVector, YVector, ZVector];
	const at = (row: number, column: number): number => dot(columns[column], AXES[row]);
	const [first, second, third] = AXES_BY_ORDER.get(order)!;
	const sign = (first + 1) % 3 === second ? 1 : -1;
	const sine = math.clamp(sign * at(first, third), -1, 1);
	// At a right angle, the first and third axes are one.
	const isLocked = math.abs(sine) > 1 - 1e-7;
	const angles = [0, 0, 0];
	angles[second] = math.asin(sine);
	angles[first] = isLocked
		? math.atan2(sign * at(third, second), at(second, second))
		: math.atan2(-sign * at(second, third), at(third, third));
	angles[third] = isLocked ? 0 : math.atan2(-sign * at(first, second), at(first, first));
	return angles;
}
