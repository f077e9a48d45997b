import type { RunOutcome } from "../../../headless-jobs/protocol.js";
import { markup, type Html } from "./html.js";

const COLUMNS = ["Package", "Message", "Kind", "Count", "Bytes", "Largest possible", "Refused"];

/** The messages' traffic, as the server counted it. A game without messages has no such section. */
export function messagesSection({ sides: [server] }: RunOutcome): Html | false {
	const rows = server.reports
		.flatMap(({ Messages }) => Messages ?? [])
		.map(({ Package, Name, Kind, Count, Bytes, MaxBytes, Refused }) => {
			const figures = [Count, Bytes, MaxBytes].map((figure) => markup`<td>${figure.toLocaleString("en")}</td>`);
			return markup`<tr><td>${Package}</td><td>${Name}</td><td>${Kind}</td>${figures}
				<td class="${Refused > 0 ? "warning" : ""}">${Refused.toLocaleString("en")}</td></tr>`;
		});
	return (
		rows.length > 0 &&
		markup`<section id="messages"><header><h2>Messages</h2></header>
		<div class="pane"><table><thead><tr>${COLUMNS.map((column) => markup`<th>${column}</th>`)}</tr></thead>
		<tbody>${rows}</tbody></table></div></section>`
	);
}
