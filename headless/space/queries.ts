import type { QueryParams } from "../datatypes/query-params";
import type { Node } from "../tree/node";
import { expectNode } from "../tree/node-of";
import { groupsCollide } from "./collision-groups";
import { partsIn } from "./parts";
import { overlaps, solidOf, type Hit, type Solid } from "./shapes";

function covers(list: ReadonlyArray<object>): (part: Node) => boolean {
	const roots = new Set(list.map(expectNode));
	return (part) => roots.has(part) || part.findAncestor((ancestor) => roots.has(ancestor)) !== undefined;
}

/** The parts of a world that a query with these parameters can find. */
export function candidates(world: Node, params: Partial<QueryParams> = {}): Array<Node> {
	const isListed = covers(params.FilterDescendantsInstances ?? []);
	const wantsListed = params.FilterType?.Name === "Include";
	const isExcluded = covers(params.ExcludeInstances ?? []);
	const isIncluded = params.IncludeInstances && covers(params.IncludeInstances);
	return partsIn(world).filter((part) => {
		if (isListed(part) !== wantsListed || isExcluded(part) || (isIncluded && !isIncluded(part))) return false;
		if (params.BruteForceAllSlow) return true;
		// CanQuery counts only for a part that does not collide.
		const isFindable =
			part.get("CanCollide") === true || (!params.RespectCanCollide && part.get("CanQuery") === true);
		return isFindable && groupsCollide(world, params.CollisionGroup ?? "Default", part.get("CollisionGroup"));
	});
}

export function nearestHit(
	parts: ReadonlyArray<Node>,
	cast: (solid: Solid) => Hit | undefined,
): (Hit & { part: Node }) | undefined {
	let nearest: (Hit & { part: Node }) | undefined;
	for (const part of parts) {
		const hit = cast(solidOf(part));
		if (hit && hit.share < (nearest?.share ?? math.huge)) nearest = { ...hit, part };
	}
	return nearest;
}

/** Parts whose faces only meet do not overlap. */
const OVERLAP_MARGIN = -2e-4;

/** With `byBounds`, each part counts as its box. */
export function overlapping(parts: ReadonlyArray<Node>, solid: Solid, byBounds: boolean, tolerance = 0): Array<Node> {
	const margin = OVERLAP_MARGIN + math.clamp(tolerance, 0, 0.05);
	return parts.filter((part) =>
		overlaps(solid, byBounds ? { ...solidOf(part), shape: "Block" } : solidOf(part), margin),
	);
}
