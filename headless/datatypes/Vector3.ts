// A Vector3 is Luau's own vector, as on Roblox. But here the type's metatable is locked, and gives only X, Y and Z.
// So the engine uses these functions, and scripts are rewritten to call `withMembers`: see scripts/vector-members.
import { wrongType } from "../values/datatype";
import { expectEnum } from "../values/enums";
import { convertFirst } from "../values/varargs";

interface VectorLibrary {
	readonly create: (x: number, y: number, z: number) => Vector3;
	readonly magnitude: (value: Vector3) => number;
	readonly normalize: (value: Vector3) => Vector3;
	readonly dot: (left: Vector3, right: Vector3) => number;
	readonly cross: (left: Vector3, right: Vector3) => Vector3;
	readonly angle: (left: Vector3, right: Vector3, axis?: Vector3) => number;
	readonly min: (left: Vector3, right: Vector3) => Vector3;
	readonly max: (left: Vector3, right: Vector3) => Vector3;
	readonly abs: (value: Vector3) => Vector3;
	readonly ceil: (value: Vector3) => Vector3;
	readonly floor: (value: Vector3) => Vector3;
	readonly sign: (value: Vector3) => Vector3;
}

export const vectors = vector as unknown as VectorLibrary;
export const { create: vector3, magnitude, normalize, dot, cross } = vectors;

export const ZERO = vector3(0, 0, 0);
export const X_AXIS = vector3(1, 0, 0);
export const Y_AXIS = vector3(0, 1, 0);
export const Z_AXIS = vector3(0, 0, 1);
const AXES = [X_AXIS, Y_AXIS, Z_AXIS];

export function isVector3(value: unknown): value is Vector3 {
	return type(value) === "vector";
}

export function expectVector3(value: unknown): Vector3 {
	return isVector3(value) ? value : wrongType("Vector3", value);
}

export function isNear(left: number, right: number, epsilon = 1e-5): boolean {
	return left === right || math.abs(left - right) <= (math.abs(left) + 1) * epsilon;
}

export function fuzzyEq(left: Vector3, right: Vector3, epsilon?: number): boolean {
	return isNear(left.X, right.X, epsilon) && isNear(left.Y, right.Y, epsilon) && isNear(left.Z, right.Z, epsilon);
}

export function lerpVector(from: Vector3, to: Vector3, alpha: number): Vector3 {
	return from.mul(1 - alpha).add(to.mul(alpha));
}

const GETTERS: Record<string, (value: Vector3) => unknown> = {
	Magnitude: magnitude,
	magnitude,
	Unit: normalize,
	unit: normalize,
};

const METHODS: Record<string, Callback> = {
	Abs: vectors.abs,
	Ceil: vectors.ceil,
	Floor: vectors.floor,
	Sign: vectors.sign,
	Cross: cross,
	Angle: vectors.angle,
	Dot: dot,
	Max: vectors.max,
	Min: vectors.min,
	Lerp: (from: Vector3, to: unknown, alpha: number) => lerpVector(from, expectVector3(to), alpha),
	FuzzyEq: (left: Vector3, right: unknown, epsilon?: number) => fuzzyEq(left, expectVector3(right), epsilon),
};
METHODS.lerp = METHODS.Lerp;
METHODS.isClose = METHODS.FuzzyEq;

/** The members that Luau's vector lacks. */
export const ADDED_MEMBERS = new Set<string>();
for (const [name] of pairs(GETTERS)) ADDED_MEMBERS.add(name);

/** As `withMembers`, for each getter that is read at once. That needs no new table. */
export const MEASURES: Record<string, (value: unknown) => unknown> = {};
for (const [name, getter] of pairs(GETTERS)) {
	const result: Record<string, unknown> = {};
	MEASURES[name] = (value) => {
		if (!isVector3(value)) return value;
		result[name] = getter(value);
		return result;
	};
}

type Holder = [Vector3];

const holderMethods = new Map<string, Callback>();
for (const [name, method] of pairs(METHODS)) {
	ADDED_MEMBERS.add(name);
	// A method that was taken with a dot is called with the vector itself.
	const unwrap = (first: unknown): unknown => (isVector3(first) ? first : (first as Holder)[0]);
	holderMethods.set(name, convertFirst(unwrap, method));
}

const HOLDER: LuaMetatable<Holder> = {
	__index: (holder, key) => holderMethods.get(key as string) ?? GETTERS[key as string](holder[0]),
	__newindex: (_, key) => error(`${key} cannot be assigned to`, 2),
};

/** For a vector, something on which to look up one of `ADDED_MEMBERS`. Any other value as it is. */
export function withMembers(value: unknown): unknown {
	return type(value) === "vector" ? setmetatable([value] as Holder, HOLDER) : value;
}

function fromNormalId(normal: unknown): Vector3 {
	const { Value } = expectEnum("NormalId", normal);
	return Value < 3 ? AXES[Value] : ZERO.sub(AXES[Value - 3]);
}

const fromAxis = (axis: unknown): Vector3 => AXES[expectEnum("Axis", axis).Value];

export const library = {
	new: (x: unknown, y: unknown, z: unknown): Vector3 => vector3(tonumber(x) ?? 0, tonumber(y) ?? 0, tonumber(z) ?? 0),
	FromNormalId: fromNormalId,
	fromNormalId,
	FromAxis: fromAxis,
	fromAxis,
	zero: ZERO,
	one: vector3(1, 1, 1),
	xAxis: X_AXIS,
	yAxis: Y_AXIS,
	zAxis: Z_AXIS,
};

export const fromLune = ({ X, Y, Z }: Vector3): Vector3 => vector3(X, Y, Z);
export const blank = ZERO;
