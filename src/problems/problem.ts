import type { ProblemReport } from "../report";
import { CATALOGUE } from "./catalogue";

type Catalogue = typeof CATALOGUE;
export type ProblemId = keyof Catalogue;

type Blanks<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | Blanks<Rest> : never;
type Values<Id extends ProblemId> = Record<Exclude<Blanks<Catalogue[Id]["says" | "fix"]>, "path">, string | number>;

/** The package that a problem is about. */
export interface Subject {
	readonly name: string;
	readonly version?: { readonly text: string };
}

export interface Problem {
	readonly id: ProblemId;
	readonly values: Readonly<Record<string, string | number>>;
	readonly subject?: Subject;
	readonly at?: Instance;
	/** Advice that fits this case better than the usual. */
	fix?: "fixForMethod" | "fixForUnsent" | "fixInLibrary";
	/** Set where a problem that need not stop a package has stopped one. */
	isFatal?: boolean;
	/** Names of the packages that did not start because of this problem. */
	alsoSkipped?: ReadonlyArray<string>;
}

const MAX_SKIPPED_SHOWN = 20;
const LEADS: Record<string, string | undefined> = { fatal: " was not started", skipped: " was skipped" };

export function createProblem<Id extends ProblemId>(
	id: Id,
	values: Values<Id>,
	subject?: Subject,
	at?: Instance,
): Problem {
	return { id, values, subject, at };
}

export function titleOf({ name, version }: Subject): string {
	return version ? `${name} ${version.text}` : name;
}

export function isError(problem: Problem): boolean {
	return CATALOGUE[problem.id].kind !== "warning";
}

export function formatProblem(problem: Problem): string {
	const { id, values, subject, at, isFatal, alsoSkipped } = problem;
	const { kind, says } = CATALOGUE[id];
	const fix = (CATALOGUE[id] as Readonly<Record<string, string>>)[problem.fix ?? "fix"];
	const valueOf = (blank: string) => (blank === "path" ? (at?.GetFullName() ?? "it") : tostring(values[blank]));
	const fill = (text: string) => text.gsub("{(%a+)}", valueOf)[0];

	const lead = subject ? `${titleOf(subject)}${LEADS[isFatal ? "fatal" : kind] ?? ""}: ` : "";
	const lines = [`[Lading] ${lead}${fill(says)}`, fill(fix)];
	if (subject && alsoSkipped && alsoSkipped.size() > 0) {
		const shown = alsoSkipped.filter((_, index) => index < MAX_SKIPPED_SHOWN).join(", ");
		const more = alsoSkipped.size() - MAX_SKIPPED_SHOWN;
		lines.push(`Also skipped, because they need ${subject.name}: ${shown}${more > 0 ? ` and ${more} more` : ""}.`);
	}
	return `${lines.join("\n  ")}  (${id})`;
}

/** Throws without a `script:line` prefix, which would name Lading. The stack trace has the caller's line. */
export function throwProblem(problem: Problem): never {
	error(formatProblem(problem), 0);
}

export function reportProblem(problem: Problem): ProblemReport {
	return {
		Id: problem.id,
		Severity: isError(problem) ? "error" : "warning",
		Package: problem.subject?.name,
		Path: problem.at?.GetFullName(),
		Message: formatProblem(problem),
	};
}
