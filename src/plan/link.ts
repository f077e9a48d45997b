import { describeDependency } from "../manifest/dependency";
import type { Dependency } from "../manifest/manifest";
import { createProblem, titleOf, type Problem } from "../problems/problem";
import type { Directory } from "./directory";
import type { PlannedLink, PlannedPackage } from "./plan";

type Warnings = Array<[PlannedPackage, Problem]>;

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

function noteAbsence(planned: PlannedPackage, dependency: Dependency, directory: Directory, warnings: Warnings): void {
	const problem = explainAbsence(planned, dependency, directory);
	if (problem && dependency.optional) {
		warnings.push([planned, problem]);
	} else if (problem) {
		planned.status = "failed";
		planned.problem = problem;
	}
}

/** Chooses a package for each dependency of each package. Returns the warnings. */
export function linkPackages(packages: ReadonlyArray<PlannedPackage>, directory: Directory): Warnings {
	const warnings: Warnings = [];
	// Packages with the same dependency share a link. Installed packages do not see the game's aliases, so theirs are
	// kept apart.
	const [ofGame, ofInstalled] = [new Map<Dependency, PlannedLink>(), new Map<Dependency, PlannedLink>()];
	for (const planned of packages) {
		const { dependencies, installed } = planned.manifest;
		const shared = installed ? ofInstalled : ofGame;
		for (const dependency of dependencies) {
			let link = shared.get(dependency);
			if (!link) {
				const target = directory.choose(dependency, !installed);
				link = { dependency, target, names: directory.importNames(dependency) };
				// An optional link is never shared, since a cycle may leave it unordered for one package alone.
				if (!dependency.optional) shared.set(dependency, link);
			}
			planned.links.push(link);
			if (!link.target && planned.status === "planned") noteAbsence(planned, dependency, directory, warnings);
		}
	}
	return warnings;
}
