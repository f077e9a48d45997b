import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { GameLine, RunOutcome } from "../../../headless-jobs/protocol.js";
import type { LocatedProblem } from "../../check/locate-problem.js";
import type { FileLinks } from "../../project/file-links.js";
import { ownPath, VERSION } from "../../support/own-files.js";
import { deliverySection } from "./delivery-section.js";
import { graphSection } from "./graph-section.js";
import { Html, markup } from "./html.js";
import { messagesSection } from "./messages-section.js";
import { problemsSection } from "./problems-section.js";
import { timelineSection } from "./timeline-section.js";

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

function readAsset(name: string): { code: Html; permit: string } {
	// A browser hashes the text with its line ends made alike.
	const text = readFileSync(ownPath("templates", "report", name), "utf8").replaceAll("\r\n", "\n");
	return { code: new Html(text), permit: `'sha256-${createHash("sha256").update(text).digest("base64")}'` };
}

/** One page that needs nothing else. Its policy lets it load nothing, and run no script but its own. */
export function renderReport({ title, outcome, thrown, inSource, failures, links }: ReportedRun): string {
	const [style, script] = [readAsset("page.css"), readAsset("page.js")];
	const policy = `default-src 'none'; style-src ${style.permit}; script-src ${script.permit}`;
	const isFine = failures.length === 0;
	return markup`<!doctype html>
<html lang="en">
<head>
	<meta charset="utf-8">
	<meta http-equiv="Content-Security-Policy" content="${policy}">
	<meta name="viewport" content="width=device-width, initial-scale=1">
	<title>${title}: Lading report</title>
	<style>${style.code}</style>
</head>
<body>
	<header><h1>${title}</h1>
		<p id="verdict" class="${isFine ? "fine" : "error"}">${isFine ? "The game booted without errors." : failures.join(" ")}</p>
		<span class="note">Lading ${VERSION}</span></header>
	${graphSection(outcome)}
	${problemsSection(outcome, thrown, inSource, links)}
	${timelineSection(outcome)}
	${deliverySection(outcome)}
	${messagesSection(outcome)}
	<script>${script.code}</script>
</body>
</html>
`.markup;
}
