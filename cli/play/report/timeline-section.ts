import type { RunOutcome } from "../../../headless-jobs/protocol.js";
import type { PackageReport, Report } from "../../../src/report.js";
import { hasWaited, milliseconds } from "../status-table.js";
import { findCriticalPath } from "./critical-path.js";
import { markup, type Html } from "./html.js";

/** The server and the first client. Other clients are mostly more of the same. */
const SIDES_SHOWN = 2;

function drawRow({ Name, Status, Steps, Seconds }: PackageReport, span: number, isCritical: boolean): Html {
	const percent = (seconds: number) => `${((100 * seconds) / span).toFixed(2)}%`;
	const bars = Steps.map(
		(step) => markup`<rect x="${percent(step.Start)}" width="${percent(step.Seconds)}" height="10" y="2">
			<title>${step.Name}: ${milliseconds(step.Seconds)}, from ${milliseconds(step.Start)}</title></rect>
			<rect x="${percent(step.Start)}" width="2" height="10" y="2"><title>${step.Name}</title></rect>`,
	);
	return markup`<tr class="${Status}${isCritical && " critical"}"><th title="${Name}">${Name}</th>
		<td><svg width="100%" height="14">${bars}</svg></td>
		<td>${Status === "failed" && "failed, "}${milliseconds(Seconds)}</td></tr>`;
}

function drawTimeline(name: string, report: Report, isOpen: boolean): Html {
	const waiters = report.Packages.filter(hasWaited);
	const end = Math.max(...waiters.flatMap(({ Steps }) => Steps.map(({ Start, Seconds }) => Start + Seconds)));
	const { packages, seconds } = findCriticalPath(report);
	const rows = waiters.map((found) => drawRow(found, end, packages.includes(found)));
	return markup`<details class="timeline" data-side="${name}"${isOpen && " open"}>
		<summary><b>${name}</b> booted in ${milliseconds(report.Seconds)}</summary>
		<p class="path"><b>Critical path, ${milliseconds(seconds)}:</b>
			${packages
				.filter(hasWaited)
				.map(({ Name }) => Name)
				.join(" → ")}</p>
		<div class="pane"><table>${rows}</table></div></details>`;
}

/** Only the packages that waited, and nothing at all if none did. */
export function timelineSection({ sides }: RunOutcome): Html {
	const timelines = sides.flatMap(({ name, reports }, index) =>
		reports
			.filter(({ Packages }) => Packages.some(hasWaited))
			.map((report) => drawTimeline(name, report, index < SIDES_SHOWN)),
	);
	if (timelines.length === 0) return markup``;
	return markup`<section id="timelines"><header><h2>Boot timelines</h2></header>
		<div class="columns">${timelines}</div>
		<p class="note">In game time, which passes only while a hook waits. The critical path is the slowest chain of
			dependencies.</p></section>`;
}
