import type { Unit } from "../lifecycle/unit";
import { reportProblem, type Problem } from "../problems/problem";
import type { PackageReport, ProblemReport, Report, StepReport } from "../report";

type Heading = Pick<Report, "Side" | "Phase" | "Seconds">;

function timingsOf({ hooks }: Unit): Array<StepReport> {
	const begun = (hooks?.steps ?? []).filter(({ start }) => start !== undefined);
	return begun
		.map(({ kind, start, seconds }) => ({ Name: kind.name, Start: start!, Seconds: seconds ?? 0 }))
		.sort((left, right) => left.Start < right.Start);
}

export function buildReport(
	heading: Heading,
	units: ReadonlyArray<Unit>,
	problems: ReadonlyArray<Problem>,
	sentTo: (unit: Unit) => PackageReport["SentTo"],
): Report {
	// The members of a cycle share one problem.
	const reported = new Map<Problem, ProblemReport>();
	const describe = (problem: Problem): ProblemReport => {
		if (!reported.has(problem)) reported.set(problem, reportProblem(problem));
		return reported.get(problem)!;
	};

	const describeUnit = (unit: Unit): PackageReport => {
		const { spec, links, problem } = unit;
		const steps = timingsOf(unit);
		return {
			Key: spec.key,
			Name: spec.name,
			Version: spec.version?.text,
			Path: spec.folder.GetFullName(),
			Status: unit.status,
			Sides: (["Server", "Client"] as const).filter((side) => spec[side] !== undefined),
			Dependencies: links.map(({ dependency, target }) => ({
				Name: dependency.name,
				Range: dependency.range?.text,
				Optional: dependency.optional,
				Side: dependency.side,
				As: dependency.importAs,
				Registry: dependency.registry,
				Resolved: target?.spec.key,
			})),
			SentTo: sentTo(unit),
			Problem: problem && describe(problem),
			Steps: steps,
			Seconds: steps.reduce((sum, { Seconds }) => sum + Seconds, 0),
		};
	};
	return { ...heading, Packages: units.map(describeUnit), Problems: problems.map(describe) };
}
