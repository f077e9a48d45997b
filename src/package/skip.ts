import { createProblem, type Problem, type Subject } from "../problems/problem";
import type { Status } from "../report";

/** A package in a plan, or one that is running. */
interface Skippable<T> {
	readonly name: string;
	status: Status;
	problem?: Problem;
	readonly links: ReadonlyArray<{ readonly target?: T; readonly dependency: { readonly optional: boolean } }>;
}

/** For each package, the packages that cannot start without it. Built only when some package fails. */
export type Dependents<T> = ReadonlyMap<T, ReadonlyArray<T>>;

export function findDependents<T extends Skippable<T>>(packages: ReadonlyArray<T>): Dependents<T> {
	const dependents = new Map(packages.map((pkg) => [pkg, new Array<T>()] as const));
	for (const pkg of packages) {
		for (const { target, dependency } of pkg.links) {
			if (target && !dependency.optional) dependents.get(target)?.push(pkg);
		}
	}
	return dependents;
}

export function isLive({ status }: { readonly status: Status }): boolean {
	return status === "planned" || status === "starting" || status === "started";
}

/** Skips every package that needs `root`, however indirectly, and names `root` as the cause. Returns those packages. */
export function skipDependents<T extends Skippable<T>>(
	root: T,
	dependents: Dependents<T>,
	subjectOf: (item: T) => Subject,
): Array<T> {
	const state = root.status === "disabled" ? "is disabled" : `did not start (${root.problem?.id ?? root.status})`;
	const reached = [root];
	for (const item of reached) {
		for (const dependent of dependents.get(item) ?? []) {
			if (!isLive(dependent)) continue;
			dependent.status = "skipped";
			dependent.problem = createProblem(
				"skipped",
				{ dependency: item.name, root: root.name, state },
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
