import { Datatype, expectNumber, listFloats } from "../values/datatype";
import { expectEnum } from "../values/enums";
import { pack, packingUnless, variadic, type Pack } from "../values/varargs";
import * as rotations from "./rotations";
import { rotate, rotateBack, UNROTATED, type Rotation } from "./rotations";
import {
	cross,
	dot,
	expectVector3,
	fuzzyEq,
	isVector3,
	lerpVector,
	magnitude,
	normalize,
	vector3,
	vectors,
	X_AXIS,
	Y_AXIS,
	Z_AXIS,
	ZERO,
} from "./Vector3";

type Fields = Rotation & Pick<CFrame, "Position">;

export function cframe(Position: Vector3, { XVector, YVector, ZVector }: Rotation = UNROTATED): CFrame {
	return CFrameType.create({ Position, XVector, YVector, ZVector });
}

/** As `rotate`, which Luau cannot inline from another file. */
const turn = (x: Vector3, y: Vector3, z: Vector3, value: Vector3): Vector3 =>
	x.mul(value.X).add(y.mul(value.Y)).add(z.mul(value.Z));

function toWorld({ Position, XVector: x, YVector: y, ZVector: z }: Fields, inner: Fields): CFrame {
	return CFrameType.create({
		Position: Position.add(turn(x, y, z, inner.Position)),
		XVector: turn(x, y, z, inner.XVector),
		YVector: turn(x, y, z, inner.YVector),
		ZVector: turn(x, y, z, inner.ZVector),
	});
}

function inverse(frame: Fields): CFrame {
	return cframe(ZERO.sub(rotateBack(frame, frame.Position)), rotations.invert(frame));
}

function componentsOf({ Position: at, XVector: x, YVector: y, ZVector: z }: Fields): Array<number> {
	return [at.X, at.Y, at.Z, x.X, y.X, z.X, x.Y, y.Y, z.Y, x.Z, y.Z, z.Z];
}

function isSameFrame(left: Fields, right: Fields): boolean {
	return (
		left.Position === right.Position &&
		left.XVector === right.XVector &&
		left.YVector === right.YVector &&
		left.ZVector === right.ZVector
	);
}

function angleBetween(frame: Fields, other: unknown): number {
	return rotations.toAxisAngle(rotations.compose(rotations.invert(frame), CFrameType.expect(other)))[1];
}

/** A method that gives one result for each argument. */
function forEach(convert: (frame: Fields, value: unknown) => unknown): Callback {
	return variadic((args) => {
		const results = table.create<defined>(args.n);
		for (const position of $range(2, math.max(args.n, 2))) {
			results.push(convert(args[1] as Fields, args[position])!);
		}
		return pack(...results);
	});
}

function spreading(list: (frame: Fields, argument: unknown) => Array<defined>): Callback {
	return variadic((args) => pack(...list(args[1] as Fields, args[2])));
}

const orderOf = (order: unknown): string => (order === undefined ? "XYZ" : expectEnum("RotationOrder", order).Name);
const pointToWorld = (frame: Fields, point: unknown): Vector3 =>
	frame.Position.add(rotate(frame, expectVector3(point)));

export const CFrameType: Datatype<CFrame, Fields> = new Datatype("CFrame", {
	getters: {
		X: ({ Position }) => Position.X,
		Y: ({ Position }) => Position.Y,
		Z: ({ Position }) => Position.Z,
		Rotation: (frame) => cframe(ZERO, frame),
		RightVector: ({ XVector }) => XVector,
		UpVector: ({ YVector }) => YVector,
		LookVector: ({ ZVector }) => ZVector.mul(-1),
	},
	methods: {
		Inverse: inverse,
		Lerp: (frame, other: unknown, alpha: number) => {
			const goal = CFrameType.expect(other);
			if (alpha === 1) return other;
			return cframe(lerpVector(frame.Position, goal.Position, alpha), rotations.slerp(frame, goal, alpha));
		},
		Orthonormalize: ({ Position, XVector: x, YVector: y }) => {
			const XVector = normalize(x);
			const YVector = normalize(y.sub(XVector.mul(dot(XVector, y))));
			return cframe(Position, { XVector, YVector, ZVector: cross(XVector, YVector) });
		},
		ToWorldSpace: forEach((frame, other) => toWorld(frame, CFrameType.expect(other))),
		ToObjectSpace: forEach((frame, other) => toWorld(inverse(frame), CFrameType.expect(other))),
		PointToWorldSpace: forEach(pointToWorld),
		PointToObjectSpace: forEach((frame, point) => rotateBack(frame, expectVector3(point).sub(frame.Position))),
		VectorToWorldSpace: forEach((frame, direction) => rotate(frame, expectVector3(direction))),
		VectorToObjectSpace: forEach((frame, direction) => rotateBack(frame, expectVector3(direction))),
		GetComponents: spreading(componentsOf),
		ToEulerAngles: spreading((frame, order) => rotations.toEulerAngles(frame, orderOf(order))),
		ToEulerAnglesXYZ: spreading((frame) => rotations.toEulerAngles(frame, "XYZ")),
		ToEulerAnglesYXZ: spreading((frame) => rotations.toEulerAngles(frame, "YXZ")),
		ToAxisAngle: spreading(rotations.toAxisAngle),
		AngleBetween: angleBetween,
		FuzzyEq: (frame, other: unknown, epsilon = 1e-5) =>
			angleBetween(frame, other) <= epsilon && fuzzyEq(frame.Position, (other as CFrame).Position, epsilon),
	},
	aliases: {
		x: "X",
		y: "Y",
		z: "Z",
		p: "Position",
		lookVector: "LookVector",
		rightVector: "RightVector",
		upVector: "UpVector",
		inverse: "Inverse",
		lerp: "Lerp",
		components: "GetComponents",
		toWorldSpace: "ToWorldSpace",
		toObjectSpace: "ToObjectSpace",
		pointToWorldSpace: "PointToWorldSpace",
		pointToObjectSpace: "PointToObjectSpace",
		vectorToWorldSpace: "VectorToWorldSpace",
		vectorToObjectSpace: "VectorToObjectSpace",
		toEulerAnglesXYZ: "ToEulerAnglesXYZ",
		toEulerAnglesYXZ: "ToEulerAnglesYXZ",
		ToOrientation: "ToEulerAnglesYXZ",
		toAxisAngle: "ToAxisAngle",
	},
	operators: {
		__mul: (left, right) =>
			isVector3(right)
				? pointToWorld(CFrameType.expect(left), right)
				: toWorld(CFrameType.expect(left), CFrameType.expect(right)),
		__add: (left, right) => cframe(CFrameType.expect(left).Position.add(expectVector3(right)), left as CFrame),
		__sub: (left, right) => cframe(CFrameType.expect(left).Position.sub(expectVector3(right)), left as CFrame),
	},
	equals: isSameFrame,
	text: (frame) => listFloats(...componentsOf(frame)),
});

export const IDENTITY = cframe(ZERO);

function lookAlong(at: unknown, direction: unknown, up: unknown = Y_AXIS): CFrame {
	return cframe(expectVector3(at), rotations.lookAlong(expectVector3(direction), expectVector3(up)));
}

function lookAt(at: unknown, target: unknown, up?: unknown): CFrame {
	return lookAlong(at, expectVector3(target).sub(expectVector3(at)), up);
}

function readVector(args: Pack, first: number, step: number): Vector3 {
	return vector3(expectNumber(args[first]), expectNumber(args[first + step]), expectNumber(args[first + 2 * step]));
}

function fromCoordinates(x: unknown, y: unknown, z: unknown): CFrame {
	// Luau inlines `vector.create` only under that name.
	const position = vector.create(
		tonumber(x) ?? expectNumber(x),
		tonumber(y) ?? expectNumber(y),
		tonumber(z) ?? expectNumber(z),
	);
	return CFrameType.create({
		Position: position as unknown as Vector3,
		XVector: X_AXIS,
		YVector: Y_AXIS,
		ZVector: Z_AXIS,
	});
}

function construct(args: Pack): CFrame {
	if (args.n === 0) return IDENTITY;
	if (args.n === 1) return cframe(expectVector3(args[1]));
	if (args.n === 2) return lookAt(args[1], args[2]);
	if (args.n !== 7 && args.n !== 12) error(`Invalid number of arguments: ${args.n}`, 0);
	const position = readVector(args, 1, 1);
	if (args.n === 7) {
		return cframe(position, rotations.fromQuaternion({ axis: readVector(args, 4, 1), w: expectNumber(args[7]) }));
	}
	const [XVector, YVector, ZVector] = [readVector(args, 4, 3), readVector(args, 5, 3), readVector(args, 6, 3)];
	return cframe(position, { XVector, YVector, ZVector });
}

function fromEulerAngles(x: unknown, y: unknown, z: unknown, order?: unknown): CFrame {
	return cframe(ZERO, rotations.fromEulerAngles([expectNumber(x), expectNumber(y), expectNumber(z)], orderOf(order)));
}

const fromXYZ = (x: unknown, y: unknown, z: unknown): CFrame => fromEulerAngles(x, y, z);
const fromYXZ = (x: unknown, y: unknown, z: unknown): CFrame => fromEulerAngles(x, y, z, "YXZ");

export const library = {
	new: packingUnless(3, fromCoordinates, construct),
	identity: IDENTITY,
	lookAt,
	lookAlong,
	fromEulerAngles,
	Angles: fromXYZ,
	fromEulerAnglesXYZ: fromXYZ,
	fromEulerAnglesYXZ: fromYXZ,
	fromOrientation: fromYXZ,
	fromAxisAngle: (axis: unknown, angle: unknown): CFrame =>
		cframe(ZERO, rotations.fromAxisAngle(expectVector3(axis), expectNumber(angle))),
	fromMatrix: (at: unknown, x: unknown, y: unknown, z?: unknown): CFrame => {
		const [XVector, YVector] = [expectVector3(x), expectVector3(y)];
		const ZVector = expectVector3(z ?? normalize(cross(XVector, YVector)));
		return cframe(expectVector3(at), { XVector, YVector, ZVector });
	},
	fromRotationBetweenVectors: (from: Vector3, to: Vector3): CFrame => {
		// Opposite vectors may turn about any axis that is square to them.
		const axis = [to, X_AXIS, Y_AXIS].map((other) => cross(from, other)).find((found) => magnitude(found) > 1e-6);
		return cframe(ZERO, rotations.fromAxisAngle(axis ?? ZERO, vectors.angle(from, to)));
	},
};

export const fromLune = (value: CFrame): CFrame => construct(pack(...value.GetComponents()));
export const blank = IDENTITY;
