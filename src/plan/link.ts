import { describeDependency } from "../manifest/dependency";
import type { Dependency } from "../manifest/manifest";
import { createProblem, titleOf, type Problem } from "../problems/problem";
import type { Directory } from "./directory";
import type { Entry } from "./plan";

function explainAbsence({ manifest }: Entry, dependency: Dependency, directory: Directory): Problem | undefined {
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

/** Chooses a package for each of an entry's dependencies. Warnings go to `warnings`. */
export function link(entry: Entry, directory: Directory, warnings: Array<[Entry, Problem]>): void {
	const { manifest } = entry;
	for (const dependency of manifest.dependencies) {
		const target = directory.choose(dependency, !manifest.installed);
		entry.edges.push({ dependency, target, names: directory.importNames(dependency) });
		if (target && !dependency.optional) target.dependents.push(entry);
		if (target || entry.status !== "planned") continue;

		const problem = explainAbsence(entry, dependency, directory);
		if (problem && dependency.optional) {
			warnings.push([entry, problem]);
		} else if (problem) {
			entry.status = "failed";
			entry.problem = problem;
		}
	}
}
