import { createProblem } from "../problems/problem";
import type { Side } from "../report";
import type { Edge, Entry } from "./plan";

/** Whether an entry starts after this edge's target, on this side. */
export function waitsFor(edge: Edge, side: Side): boolean {
	return (edge.dependency.side ?? side) === side && edge.unordered?.has(side) !== true;
}

function failCycle(members: ReadonlyArray<Entry>): void {
	const [{ manifest }] = members;
	const cycle = `${members.map(({ name }) => name).join(" -> ")} -> ${manifest.name}`;
	const problem = createProblem("cycle", { cycle }, manifest, manifest.metadata);
	for (const member of members) {
		member.status = "failed";
		member.problem = problem;
	}
}

/**
 * The planned entries, dependencies first. Fails those in a cycle, unless an optional edge can give way.
 * The walk keeps its own stack, so a chain may be of any length.
 */
export function sortForSide(entries: ReadonlyArray<Entry>, side: Side): Array<Entry> {
	const order = new Array<Entry>();
	const placed = new Set<Entry>();
	const depthOf = new Map<Entry, number>();
	const path = new Array<Entry>();
	/** For each entry on the path, how many of its edges have been followed. */
	const followed = new Array<number>();

	const enter = (entry: Entry): void => {
		depthOf.set(entry, path.push(entry) - 1);
		followed.push(0);
	};
	const leave = (): Entry => {
		const entry = path.pop()!;
		followed.pop();
		depthOf.delete(entry);
		return entry;
	};
	const breakCycle = (start: number): void => {
		for (const depth of $range(path.size() - 1, start, -1)) {
			const edge = path[depth].edges[followed[depth] - 1];
			if (!edge.dependency.optional) continue;
			(edge.unordered ??= new Set()).add(side);
			while (path.size() > depth + 1) leave();
			return;
		}
		failCycle(path.filter((_, depth) => depth >= start));
		while (path.size() > start) leave();
	};

	for (const first of entries) {
		if (first.status === "planned" && !placed.has(first)) enter(first);
		while (path.size() > 0) {
			const top = path.size() - 1;
			const edge = path[top].edges[followed[top]++] as Edge | undefined;
			if (!edge) {
				const entry = leave();
				placed.add(entry);
				order.push(entry);
			} else if (edge.target?.status === "planned" && !placed.has(edge.target) && waitsFor(edge, side)) {
				const depth = depthOf.get(edge.target);
				if (depth === undefined) enter(edge.target);
				else breakCycle(depth);
			}
		}
	}
	return order;
}
