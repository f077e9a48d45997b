import type { ClassApi } from "../api/class-api";
import { cframe, CFrameType } from "../datatypes/CFrame";
import { OverlapParamsType } from "../datatypes/OverlapParams";
import type { QueryParams } from "../datatypes/query-params";
import { RayType } from "../datatypes/Ray";
import { RaycastParamsType } from "../datatypes/RaycastParams";
import { expectVector3, magnitude, vector3, ZERO } from "../datatypes/Vector3";
import { moveWithJoints } from "../space/parts";
import { candidates, firstHit, overlapping } from "../space/queries";
import { solidOf, type Solid } from "../space/shapes";
import type { Node } from "../tree/node";
import { expectNode, exposeAll } from "../tree/node-of";
import { enumItem } from "../values/enums";
import { createDatatype } from "../values/userdata";

const MAX_RAY = 15_000;

function cast(world: Node, origin: Vector3, along: Vector3, params?: Partial<QueryParams>): RaycastResult | undefined {
	const direction = along.mul(math.min(MAX_RAY / magnitude(along), 1));
	const hit = firstHit(candidates(world, params), origin, direction);
	if (!hit) return undefined;
	const Position = origin.add(direction.mul(hit.share));
	const Distance = magnitude(Position.sub(origin));
	const fields = {
		Instance: hit.part.expose(),
		Position,
		Normal: hit.normal,
		Distance,
		Material: hit.part.get("Material"),
	};
	return createDatatype("RaycastResult", fields) as RaycastResult;
}

function findOnRay(
	world: Node,
	ray: unknown,
	params: Partial<QueryParams>,
): LuaTuple<[unknown, Vector3, Vector3, unknown]> {
	const { Origin, Direction } = RayType.expect(ray);
	const hit = cast(world, Origin, Direction, params);
	return $tuple(
		hit?.Instance,
		hit?.Position ?? Origin.add(Direction),
		hit?.Normal ?? ZERO,
		hit?.Material ?? enumItem("Material", "Air"),
	);
}

/** Without a part of its own, a query is one of bounds. */
function findParts(world: Node, solid: Solid, given: unknown, own?: Node): Array<object> {
	const params = given === undefined ? undefined : OverlapParamsType.expect(given);
	const others = candidates(world, params).filter((part) => part !== own);
	const limit = params?.MaxParts ?? 0;
	return exposeAll(
		overlapping(others, solid, own === undefined, params?.Tolerance).filter(
			(_, index) => limit === 0 || index < limit,
		),
	);
}

function findInRegion(world: Node, region: Region3, params: Partial<QueryParams>, limit = 20): Array<object> {
	const solid: Solid = { frame: region.CFrame, size: region.Size, shape: "Block" };
	return exposeAll(overlapping(candidates(world, params), solid, true).filter((_, index) => index < limit));
}

const ignoring = (instance?: object): Partial<QueryParams> => ({ ExcludeInstances: instance ? [instance] : [] });

export const api: ClassApi = {
	methods: {
		Raycast: (node, origin: unknown, direction: unknown, params?: unknown) =>
			cast(
				node,
				expectVector3(origin),
				expectVector3(direction),
				params === undefined ? undefined : RaycastParamsType.expect(params),
			),
		GetPartBoundsInBox: (node, frame: CFrame, size: unknown, params: unknown) =>
			findParts(
				node,
				{ frame: cframe(CFrameType.expect(frame).Position, frame), size: expectVector3(size), shape: "Block" },
				params,
			),
		GetPartBoundsInRadius: (node, position: unknown, radius: number, params: unknown) =>
			findParts(
				node,
				{ frame: cframe(expectVector3(position)), size: vector3(2, 2, 2).mul(radius), shape: "Ball" },
				params,
			),
		GetPartsInPart: (node, part: unknown, params: unknown) =>
			findParts(node, solidOf(expectNode(part)), params, expectNode(part)),
		FindPartOnRay: (node, ray: unknown, ignored?: object) => findOnRay(node, ray, ignoring(ignored)),
		FindPartOnRayWithIgnoreList: (node, ray: unknown, list: Array<object>) =>
			findOnRay(node, ray, { ExcludeInstances: list }),
		FindPartOnRayWithWhitelist: (node, ray: unknown, list: Array<object>) =>
			findOnRay(node, ray, { IncludeInstances: list }),
		FindPartsInRegion3: (node, region: Region3, ignored?: object, limit?: number) =>
			findInRegion(node, region, ignoring(ignored), limit),
		FindPartsInRegion3WithIgnoreList: (node, region: Region3, list: Array<object>, limit?: number) =>
			findInRegion(node, region, { ExcludeInstances: list }, limit),
		FindPartsInRegion3WithWhiteList: (node, region: Region3, list: Array<object>, limit?: number) =>
			findInRegion(node, region, { IncludeInstances: list }, limit),
		BulkMoveTo: (_, parts: Array<object>, frames: Array<CFrame>) => {
			if (parts.size() !== frames.size()) error("BulkMoveTo takes as many CFrames as parts", 0);
			parts.forEach((part, index) => moveWithJoints(expectNode(part), frames[index]));
		},
	},
};
