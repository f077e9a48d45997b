import { createProblem } from "../problems/problem";
import type { Side } from "../report";
import type { PlannedLink, PlannedPackage } from "./plan";

/** Whether a package starts after this link's target, on this side. */
export function waitsFor(link: PlannedLink, side: Side): boolean {
	return (link.dependency.side ?? side) === side && link.unordered?.has(side) !== true;
}

/** Whether a client's start order could differ from the server's. Call this after sorting for the server. */
export function differsBySide(packages: ReadonlyArray<PlannedPackage>): boolean {
	for (const { links, problem } of packages) {
		if (problem) return true;
		for (const { dependency, unordered } of links) if (dependency.side ?? unordered) return true;
	}
	return false;
}

function failCycle(members: ReadonlyArray<PlannedPackage>): void {
	const [{ manifest }] = members;
	const cycle = `${members.map(({ name }) => name).join(" -> ")} -> ${manifest.name}`;
	const problem = createProblem("cycle", { cycle }, manifest, manifest.metadata);
	for (const member of members) {
		member.status = "failed";
		member.problem = problem;
	}
}

/**
 * The planned packages, dependencies first. Fails those in a cycle, unless an optional link can give way.
 * The walk keeps its own stack, so a chain may be of any length.
 */
export function sortForSide(packages: ReadonlyArray<PlannedPackage>, side: Side): Array<PlannedPackage> {
	const order = new Array<PlannedPackage>();
	/** Each package's depth on the path being walked, or "placed" once the package is in the order. */
	const depthOf = new Map<PlannedPackage, number | "placed">();
	const path = new Array<PlannedPackage>();
	/** For each package on the path, how many of its links have been followed. */
	const followed = new Array<number>();
	let top = -1;

	const enter = (planned: PlannedPackage): void => {
		path[++top] = planned;
		followed[top] = 0;
		depthOf.set(planned, top);
	};
	const leaveTo = (depth: number): void => {
		while (top > depth) depthOf.delete(path[top--]);
	};
	const breakCycle = (start: number): void => {
		for (const depth of $range(top, start, -1)) {
			const link = path[depth].links[followed[depth] - 1];
			if (!link.dependency.optional) continue;
			(link.unordered ??= new Set()).add(side);
			return leaveTo(depth);
		}
		failCycle(path.filter((_, depth) => depth >= start && depth <= top));
		leaveTo(start - 1);
	};

	for (const first of packages) {
		if (first.status === "planned" && !depthOf.has(first)) enter(first);
		while (top >= 0) {
			const planned = path[top];
			const link = planned.links[followed[top]++] as PlannedLink | undefined;
			if (!link) {
				depthOf.set(planned, "placed");
				order.push(planned);
				top--;
				continue;
			}
			const { target } = link;
			const depth = depthOf.get(target!);
			if (depth === "placed" || target?.status !== "planned" || !waitsFor(link, side)) continue;
			if (depth === undefined) enter(target);
			else breakCycle(depth);
		}
	}
	return order;
}
