import { describeDependency } from "../manifest/dependency";
import type { Dependency } from "../manifest/manifest";
import { createProblem, titleOf, type Problem } from "../problems/problem";
import type { Directory } from "./directory";
import type { PlannedPackage } from "./plan";

function explainAbsence(
	{ manifest }: PlannedPackage,
	dependency: Dependency,
	directory: Directory,
): Problem | undefined {
	const { name, optional } = dependency;
	const wanted = describeDependency(dependency);
	const present = directory.named(name, !manifest.installed);
	if (present.size() === 0) {
		if (optional) return undefined;
		return createProblem(
			"missing-dependency",
			{ wanted, suggestion: directory.suggest(name) },
			manifest,
			manifest.metadata,
		);
	}
	const found = present.map((other) => titleOf(other.manifest)).join(" and ");
	return createProblem(
		optional ? "optional-wrong-version" : "wrong-version",
		{ wanted, found, name },
		manifest,
		manifest.metadata,
	);
}

/** Chooses a package for each of a package's dependencies. Warnings go to `warnings`. */
export function link(planned: PlannedPackage, directory: Directory, warnings: Array<[PlannedPackage, Problem]>): void {
	const { manifest } = planned;
	for (const dependency of manifest.dependencies) {
		const target = directory.choose(dependency, !manifest.installed);
		planned.links.push({ dependency, target, names: directory.importNames(dependency) });
		if (target || planned.status !== "planned") continue;

		const problem = explainAbsence(planned, dependency, directory);
		if (problem && dependency.optional) {
			warnings.push([planned, problem]);
		} else if (problem) {
			planned.status = "failed";
			planned.problem = problem;
		}
	}
}
