import type { RunningPackage } from "../lifecycle/running-package";
import { reportProblem, type Problem } from "../problems/problem";
import type { PackageReport, ProblemReport, Report, StepReport } from "../report";

type Heading = Pick<Report, "Side" | "Phase" | "Seconds" | "Messages">;

function timingsOf({ hooks }: RunningPackage): Array<StepReport> {
	const begun = (hooks?.steps ?? []).filter(({ start }) => start !== undefined);
	return begun
		.map(({ kind, start, seconds }) => ({ Name: kind.name, Start: start!, Seconds: seconds ?? 0 }))
		.sort((left, right) => left.Start < right.Start);
}

export function buildReport(
	heading: Heading,
	packages: ReadonlyArray<RunningPackage>,
	problems: ReadonlyArray<Problem>,
	sentTo?: (pkg: RunningPackage) => PackageReport["SentTo"],
): Report {
	// The members of a cycle share one problem.
	const reported = new Map<Problem, ProblemReport>();
	const describe = (problem: Problem): ProblemReport => {
		if (!reported.has(problem)) reported.set(problem, reportProblem(problem));
		return reported.get(problem)!;
	};

	const describePackage = (pkg: RunningPackage): PackageReport => {
		const { info, links, problem } = pkg;
		const steps = timingsOf(pkg);
		return {
			Key: info.key,
			Name: info.name,
			Version: info.version?.text,
			Path: info.folder.GetFullName(),
			Status: pkg.status,
			Sides: (["Server", "Client"] as const).filter((side) => info[side] !== undefined),
			Dependencies: links.map(({ dependency, target }) => ({
				Name: dependency.name,
				Range: dependency.range?.text,
				Optional: dependency.optional,
				Side: dependency.side,
				As: dependency.importAs,
				Registry: dependency.registry,
				Resolved: target?.info.key,
			})),
			SentTo: sentTo?.(pkg) ?? "nobody",
			Problem: problem && describe(problem),
			Steps: steps,
			Seconds: steps.reduce((sum, { Seconds }) => sum + Seconds, 0),
		};
	};
	return { ...heading, Packages: packages.map(describePackage), Problems: problems.map(describe) };
}
