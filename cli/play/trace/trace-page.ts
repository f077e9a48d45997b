// The markup of a trace. trace-viewer fills it in from the JSON of the spec that is chosen.
import type { SpecResult } from "../../../headless-jobs/protocol.js";
import type { FileLinks } from "../../project/file-links.js";
import { ownPath, VERSION } from "../../support/own-files.js";
import { printable } from "../../support/terminal.js";
import { Html, markup } from "../report/html.js";
import { renderWholePage } from "../report/whole-page.js";
import { traceSpec } from "./trace-spec.js";

const FILTERS = { messages: "Messages", stores: "Data stores", output: "Output" };

/** With no `<` in it, no text can end the element or open a comment. */
function embed(value: unknown): Html {
	const json = JSON.stringify(value, (_, field: unknown) => (typeof field === "string" ? printable(field) : field));
	return new Html(`<script type="application/json">${json.replaceAll("<", "\\u003c")}</script>`);
}

function optionFor({ status, name, failedIn, recording }: SpecResult): Html {
	const round = failedIn ? ` (seed ${failedIn[0].seed}, ${failedIn[0].signals} signals)` : "";
	return markup`<option>${status === "failed" ? "FAIL" : "pass"} ${printable(name)}${round}${!recording && ", no steps"}</option>`;
}

function renderPage(verdict: Html, chooser: Html | false, content: Html): string {
	const written = new Date().toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "long" });
	return renderWholePage({
		title: "Lading trace",
		styleFile: ownPath("dist", "trace-viewer", "page.css"),
		scriptFile: ownPath("dist", "trace-viewer", "main.js"),
		body: markup`<header><h1>Trace</h1>${verdict}${chooser}
		<span class="note">Lading ${VERSION}, <span id="written">${written}</span></span></header>
	${content}`,
	});
}

/** A page that has no spec to show, and says why. */
export function renderEmptyTrace(reason: string): string {
	return renderPage(markup``, false, markup`<p id="nothing">${reason}</p>`);
}

export function renderTrace(results: readonly SpecResult[], links: FileLinks): string {
	const failed = results.filter(({ status }) => status === "failed").length;
	const stepless = results.filter(({ recording }) => !recording).length;
	const verdict =
		failed > 0
			? markup`<b id="verdict" class="failed">${failed} failed${stepless > 0 && `, ${stepless} without steps`}</b>`
			: markup`<b id="verdict" class="passed">${results.length} passed</b>`;
	const filters = Object.entries(FILTERS).map(
		([id, label]) => markup`<label><input type="checkbox" id="show-${id}" checked> ${label}</label>`,
	);
	return renderPage(
		verdict,
		markup`<select id="specs" aria-label="Spec">${results.map(optionFor)}</select>`,
		markup`<details id="failure"><summary></summary><pre tabindex="0"></pre></details>
	<p id="nothing">This page needs JavaScript.</p>
	<main hidden>
		<nav><header><h2>Steps</h2><span class="note" id="step-count"></span></header>
			<div id="steps" role="listbox" tabindex="0" aria-label="Steps"></div>
			<p class="note"><kbd>↑</kbd> <kbd>↓</kbd> here, or <kbd>K</kbd> <kbd>J</kbd> anywhere</p></nav>
		<section><header><h2 id="step"></h2><span class="note" id="place"></span></header>
			<div id="servers" tabindex="0" role="group" aria-label="Screens"></div></section>
		<section><header><h2>Since the last step</h2>${filters}</header>
			<ol id="events" tabindex="0" aria-label="Events"></ol></section>
	</main>
	${results.map((result) => embed(traceSpec(result, links)))}`,
	);
}
