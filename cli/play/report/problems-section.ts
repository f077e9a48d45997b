import type { GameLine, RunOutcome } from "../../../headless-jobs/protocol.js";
import type { ProblemReport } from "../../../src/report.js";
import { placeOf, type LocatedProblem } from "../../check/locate-problem.js";
import { markup, type Html } from "./html.js";

interface Entry {
	/** The side that reported the problem, or the file of a problem in the source. */
	readonly side: string;
	readonly severity: "error" | "warning";
	readonly label: string;
	readonly text: string;
}

function entryOf(side: string, { Severity, Id, Message }: ProblemReport): Entry {
	return { side, severity: Severity, label: Id, text: Message };
}

function listEntries({ sides }: RunOutcome, thrown: readonly GameLine[]): Entry[] {
	const problems = sides.flatMap(({ name, reports }) =>
		reports.flatMap(({ Problems }) => Problems).map((problem) => entryOf(name, problem)),
	);
	const others = thrown
		.filter(({ text }) => !problems.some((problem) => problem.text.includes(text)))
		.map(({ side, text, trace = "" }): Entry => ({
			side,
			severity: "error",
			label: "script error",
			text: `${text}\n${trace}`,
		}));
	return [...problems, ...others];
}

/** Errors first. What several sides report alike is shown once. */
export function problemsSection(
	outcome: RunOutcome,
	thrown: readonly GameLine[],
	inSource: readonly LocatedProblem[],
): Html {
	const located = inSource.map((problem) => entryOf(placeOf(problem) ?? "", problem));
	const entries = [...listEntries(outcome, thrown), ...located];
	const byText = new Map<string, Entry & { sides: Set<string> }>();
	for (const entry of entries.sort((left, right) => left.severity.localeCompare(right.severity))) {
		if (!byText.has(entry.text)) byText.set(entry.text, { ...entry, sides: new Set() });
		byText.get(entry.text)!.sides.add(entry.side);
	}
	const items = [...byText.values()].map(({ severity, label, text, sides }) => {
		const shown = text
			.replace(/^\[Lading\] /, "")
			.replace(`  (${label})`, "")
			.trim();
		return markup`<li class="${severity}"><b>${severity}: ${label}</b>
			<span class="note">${[...sides].join(", ")}</span><pre>${shown}</pre></li>`;
	});
	return markup`<section id="problems"><header><h2>Problems</h2></header>
		${items.length === 0 ? markup`<p class="note">None.</p>` : markup`<ul class="pane">${items}</ul>`}</section>`;
}
