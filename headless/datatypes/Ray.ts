import { Datatype } from "../values/datatype";
import { dot, expectVector3, fromLune as vectorFromLune, magnitude, normalize, ZERO } from "./Vector3";

type Fields = Pick<Ray, "Origin" | "Direction">;

export function ray(origin: unknown = ZERO, direction: unknown = ZERO): Ray {
	return RayType.create({ Origin: expectVector3(origin), Direction: expectVector3(direction) });
}

/** Right only for a unit ray, as on Roblox. */
function closestPoint({ Origin, Direction }: Fields, point: Vector3): Vector3 {
	return Origin.add(Direction.mul(math.max(dot(point.sub(Origin), Direction), 0)));
}

export const RayType: Datatype<Ray, Fields> = new Datatype("Ray", {
	getters: { Unit: ({ Origin, Direction }) => ray(Origin, normalize(Direction)) },
	methods: {
		ClosestPoint: closestPoint,
		Distance: (fields, point: Vector3) => magnitude(point.sub(closestPoint(fields, point))),
	},
	aliases: { unit: "Unit" },
	text: ({ Origin, Direction }) => `{${Origin}}, {${Direction}}`,
});

export const library = { new: ray };
export const fromLune = ({ Origin, Direction }: Ray): Ray => ray(vectorFromLune(Origin), vectorFromLune(Direction));
export const blank = ray();
