import { createProblem } from "../problems/problem";
import type { Side } from "../report";
import type { PlannedLink, PlannedPackage } from "./plan";

/** Whether a package starts after this link's target, on this side. */
export function waitsFor(link: PlannedLink, side: Side): boolean {
	return (link.dependency.side ?? side) === side && link.unordered?.has(side) !== true;
}

/** Once the server's order is made: whether a client's could be another. */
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
	const placed = new Set<PlannedPackage>();
	const depthOf = new Map<PlannedPackage, number>();
	const path = new Array<PlannedPackage>();
	/** For each package on the path, how many of its links have been followed. */
	const followed = new Array<number>();

	const enter = (planned: PlannedPackage): void => {
		depthOf.set(planned, path.push(planned) - 1);
		followed.push(0);
	};
	const leave = (): PlannedPackage => {
		const planned = path.pop()!;
		followed.pop();
		depthOf.delete(planned);
		return planned;
	};
	const breakCycle = (start: number): void => {
		for (const depth of $range(path.size() - 1, start, -1)) {
			const link = path[depth].links[followed[depth] - 1];
			if (!link.dependency.optional) continue;
			(link.unordered ??= new Set()).add(side);
			while (path.size() > depth + 1) leave();
			return;
		}
		failCycle(path.filter((_, depth) => depth >= start));
		while (path.size() > start) leave();
	};

	for (const first of packages) {
		if (first.status === "planned" && !placed.has(first)) enter(first);
		while (path.size() > 0) {
			const top = path.size() - 1;
			const link = path[top].links[followed[top]++] as PlannedLink | undefined;
			if (!link) {
				const planned = leave();
				placed.add(planned);
				order.push(planned);
			} else if (link.target?.status === "planned" && !placed.has(link.target) && waitsFor(link, side)) {
				const depth = depthOf.get(link.target);
				if (depth === undefined) enter(link.target);
				else breakCycle(depth);
			}
		}
	}
	return order;
}
