import type { RunOutcome, SideOutcome } from "../../headless-jobs/protocol.js";
import type { PackageReport } from "../../src/report.js";
import { remember } from "../support/remember.js";
import { paintStatus } from "../support/status.js";
import { colours, count, formatTable, printable } from "../support/terminal.js";

/** Just under a frame. */
const SHORTEST_WAIT_SECONDS = 0.015;

export function packagesOf({ reports }: SideOutcome): PackageReport[] {
	return reports.flatMap(({ Packages }) => Packages);
}

export function milliseconds(seconds: number): string {
	return `${(seconds * 1000).toFixed(0)} ms`;
}

function describeClients(copies: readonly PackageReport[], clients: number): string {
	const statuses = [...new Set(copies.map(({ Status }) => Status))];
	const parts = statuses.map(
		(status) => `${paintStatus(status)} ${copies.filter(({ Status }) => Status === status).length}/${clients}`,
	);
	return parts.join(", ") || colours.dim("-");
}

/** Game time passes only while a hook waits, so a package that never does has none to show. */
export function hasWaited({ Seconds }: PackageReport): boolean {
	return Seconds >= SHORTEST_WAIT_SECONDS;
}

function describeWait(copies: readonly PackageReport[]): string {
	return copies.some(hasWaited)
		? `after waiting ${milliseconds(Math.max(...copies.map(({ Seconds }) => Seconds)))}`
		: "";
}

/** One row for each package, which says how long it held up the boot, if it did. */
export function formatStatusTable({ sides: [server, ...clients] }: RunOutcome): string {
	const copiesByKey = new Map<string, PackageReport[]>();
	for (const copy of clients.flatMap(packagesOf)) remember(copiesByKey, copy.Key, () => []).push(copy);

	const rows = packagesOf(server).map((found) => {
		const { Key, Name, Version = "?", Status, Problem } = found;
		const copies = copiesByKey.get(Key) ?? [];
		return [
			printable(Name),
			Version,
			`${paintStatus(Status)} ${describeWait([found])}`.trim(),
			`${describeClients(copies, clients.length)} ${describeWait(copies)}`.trim(),
			(Problem ?? copies.find((copy) => copy.Problem)?.Problem)?.Id ?? "",
		];
	});
	if (rows.length === 0) return `No packages were started, on the server or on ${count(clients.length, "client")}.`;
	return formatTable(["Package", "Version", "Server", "Clients", "Problem"], rows);
}
