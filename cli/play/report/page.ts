import type { GameLine, RunOutcome } from "../../../headless-jobs/protocol.js";
import type { LocatedProblem } from "../../check/locate-problem.js";
import type { FileLinks } from "../../project/file-links.js";
import { ownPath, VERSION } from "../../support/own-files.js";
import { deliverySection } from "./delivery-section.js";
import { graphSection } from "./graph-section.js";
import { markup } from "./html.js";
import { messagesSection } from "./messages-section.js";
import { problemsSection } from "./problems-section.js";
import { timelineSection } from "./timeline-section.js";
import { renderWholePage } from "./whole-page.js";

export interface ReportedRun {
	readonly title: string;
	readonly outcome: RunOutcome;
	/** Errors that nothing caught. */
	readonly thrown: readonly GameLine[];
	/** Problems that were found in the source, and not by playing. */
	readonly inSource: readonly LocatedProblem[];
	/** What makes the run a failure, a sentence each. */
	readonly failures: readonly string[];
	readonly links: FileLinks;
}

/** A copy in which each error names files, and not instances. */
function withFiles<T>(value: T, links: FileLinks): T {
	const link = (key: string, field: unknown) =>
		typeof field === "string" && ["Message", "text", "trace"].includes(key) ? links.link(field) : field;
	return JSON.parse(JSON.stringify(value), link) as T;
}

export function renderReport({ links, ...run }: ReportedRun): string {
	const { title, outcome, thrown, inSource, failures } = withFiles(run, links);
	const isFine = failures.length === 0;
	return renderWholePage({
		title: `${title}: Lading report`,
		styleFile: ownPath("templates", "report", "page.css"),
		scriptFile: ownPath("templates", "report", "page.js"),
		body: markup`<header><h1>${title}</h1>
		<p id="verdict" class="${isFine ? "fine" : "error"}">${isFine ? "The game booted without errors." : failures.join(" ")}</p>
		<span class="note">Lading ${VERSION}</span></header>
	${graphSection(outcome)}
	${problemsSection(outcome, thrown, inSource)}
	${timelineSection(outcome)}
	${deliverySection(outcome)}
	${messagesSection(outcome)}`,
	});
}
