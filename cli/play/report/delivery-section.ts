import type { RunOutcome, SideOutcome } from "../../../headless-jobs/protocol.js";
import type { PackageReport } from "../../../src/report.js";
import { remember } from "../../support/remember.js";
import { packagesOf } from "../status-table.js";
import { markup, type Html } from "./html.js";

function drawGroup(heading: string, packages: readonly PackageReport[], limited: ReadonlySet<string>): Html {
	const items = packages.map(({ Key, Name, Version, Status }) => {
		const notes = [limited.has(Key) && "by Audience", Status !== "started" && Status].filter(Boolean).join(", ");
		return markup`<li>${Name} <span class="note">${Version}${notes && ` (${notes})`}</span></li>`;
	});
	return markup`<div class="group"><h3>${heading} <span class="note">(${items.length})</span></h3>
		<ul class="chips pane">${items}</ul></div>`;
}

/** What each client itself says that it has. Players who got the same are listed together. */
export function deliverySection({ sides: [server, ...clients] }: RunOutcome): Html {
	const groups = new Map<string, SideOutcome[]>();
	for (const client of clients) {
		const contents = JSON.stringify(packagesOf(client).map(({ Key, Status }) => [Key, Status]));
		remember(groups, contents, () => []).push(client);
	}
	const onServer = packagesOf(server);
	const limited = new Set(onServer.filter(({ SentTo }) => SentTo === "audience").map(({ Key }) => Key));
	const received = [...groups.values()].map((alike) =>
		drawGroup(alike.map(({ name }) => name).join(", "), packagesOf(alike[0]), limited),
	);
	const kept = onServer.filter(({ SentTo }) => SentTo === "nobody");
	return markup`<section id="delivery"><header><h2>What clients received</h2></header>
		${clients.length === 0 && markup`<p class="note">No player joined.</p>`}
		<div class="columns">${received}${kept.length > 0 && drawGroup("Sent to nobody", kept, limited)}</div></section>`;
}
