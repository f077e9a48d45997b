import type { CompileError } from "../../headless-jobs/protocol.js";
import type { PackageReport, PlanReport } from "../../src/report.js";
import type { FileLinks } from "../project/file-links.js";
import { printGameLine } from "../project/game-line.js";
import { paintStatus } from "../support/status.js";
import { colours, count, printable } from "../support/terminal.js";
import type { CheckedGame, Verdict } from "./check-game.js";
import { placeOf, type LocatedProblem } from "./locate-problem.js";
import { locateSyntaxError } from "./syntax-errors.js";

function titleOf({ Name, Version = "" }: PackageReport): string {
	return printable(`${Name} ${Version}`).trim();
}

function formatList(heading: string, lines: readonly string[]): string {
	return [colours.bold(heading), ...(lines.length > 0 ? lines : ["nothing"]).map((line) => `  ${line}`)].join("\n");
}

function numbered(packages: readonly PackageReport[]): string[] {
	const width = String(packages.length).length;
	return packages.map((found, index) => `${String(index + 1).padStart(width)}. ${titleOf(found)}`);
}

function formatPlan({ Packages, ClientOrder }: PlanReport): string[] {
	const byKey = new Map(Packages.map((found) => [found.Key, found]));
	const planned = Packages.filter(({ Status }) => Status === "planned");
	const sent = ClientOrder.map((key) => byKey.get(key)!);
	const describeSent = (found: PackageReport) =>
		titleOf(found) + (found.Sides.includes("Client") ? "" : " (library)");
	return [
		formatList("Server order", numbered(planned.filter(({ Sides }) => Sides.includes("Server")))),
		formatList("Client order", numbered(sent.filter(({ Sides }) => Sides.includes("Client")))),
		formatList("Clients get, without Server folders and specs", sent.map(describeSent)),
	];
}

function formatIdle({ Packages }: PlanReport): string[] {
	const idle = Packages.filter(({ Status }) => Status !== "planned");
	const lines = idle.map((found) => `${titleOf(found)}: ${paintStatus(found.Status)}`);
	return idle.length > 0 ? [formatList("Not starting", lines)] : [];
}

function formatProblem(problem: LocatedProblem, links: FileLinks): string {
	const { Severity, Message } = problem;
	const where = placeOf(problem);
	const label = (Severity === "error" ? colours.red : colours.yellow)(Severity);
	const text = printable(links.link(Message)).replace(/^\[Lading\] /, "");
	return `${where === undefined ? "" : `${colours.bold(printable(where))}: `}${label}\n  ${text}`;
}

function summarize({ ok, reports, problems }: Verdict): string {
	const packages = reports.flatMap(({ Packages }) => Packages);
	const starting = packages.filter(({ Status }) => Status === "planned").length;
	const errors = problems.filter(({ Severity }) => Severity === "error").length;
	const summary =
		`${starting} of ${count(packages.length, "package")} planned, ` +
		`${count(errors, "error")}, ${count(problems.length - errors, "warning")}.`;
	return (ok ? colours.green : colours.red)(summary);
}

export function printVerdict({ verdict, links, obstacle }: CheckedGame, { withPlan }: { withPlan: boolean }): void {
	const { reports, problems, output, exposedLibraries } = verdict;
	// The engine prints an error in Metadata too, and the problem that follows says it better.
	const isRepeated = (text: string) => problems.some(({ Message }) => Message.includes(text));
	for (const line of output) if (line.kind !== "error" || !isRepeated(line.text)) printGameLine(line, links);
	const parts = [
		...reports.flatMap((report) => [...(withPlan ? formatPlan(report) : []), ...formatIdle(report)]),
		...(withPlan && exposedLibraries.length > 0
			? [
					formatList(
						"Clients also get these libraries, which only the server imports",
						exposedLibraries.map(printable),
					),
				]
			: []),
		...problems.map((problem) => formatProblem(problem, links)),
		...(!obstacle && (withPlan || !verdict.ok) ? [summarize(verdict)] : []),
	];
	if (parts.length > 0) console.log(parts.join("\n\n"));
}

export function printProblems(problems: readonly LocatedProblem[], links: FileLinks): void {
	for (const problem of problems) console.log(`\n${formatProblem(problem, links)}`);
}

export function printSyntaxErrors(errors: readonly CompileError[], links: FileLinks): void {
	const problems = errors.map((error) => locateSyntaxError(error, links.sourceTree()));
	printProblems(problems, links);
}
