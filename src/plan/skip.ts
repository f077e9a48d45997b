import { createProblem, type Problem, type Subject } from "../problems/problem";
import type { Status } from "../report";

/** A package in a plan, or one that is running. */
interface Skippable<T> {
	readonly name: string;
	status: Status;
	problem?: Problem;
	readonly dependents: ReadonlyArray<T>;
}

export function isLive({ status }: { readonly status: Status }): boolean {
	return status === "planned" || status === "starting" || status === "started";
}

/** Skips all that need `root`, however indirectly, naming it as the cause. Returns them. */
export function skipDependents<T extends Skippable<T>>(root: T, subjectOf: (item: T) => Subject): Array<T> {
	const fate = root.status === "disabled" ? "is disabled" : `did not start (${root.problem?.id ?? root.status})`;
	const reached = [root];
	for (const item of reached) {
		for (const dependent of item.dependents) {
			if (!isLive(dependent)) continue;
			dependent.status = "skipped";
			dependent.problem = createProblem(
				"skipped",
				{ dependency: item.name, root: root.name, fate },
				subjectOf(dependent),
			);
			reached.push(dependent);
		}
	}
	reached.shift();
	return reached;
}

/** Adds these to the packages that a problem's message lists as skipped. */
export function noteSkipped(problem: Problem, skipped: ReadonlyArray<{ readonly name: string }>): void {
	problem.alsoSkipped = [...(problem.alsoSkipped ?? []), ...skipped.map(({ name }) => name)].sort();
}
