import type { RunOutcome, SideOutcome } from "../../headless-jobs/protocol.js";
import type { PackageReport } from "../../src/report.js";
import { paintStatus } from "../support/paint-status.js";
import { colours, count, formatTable, printable } from "../support/terminal.js";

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

/** One row for each package, with the game time that its steps took. */
export function formatStatusTable({ sides: [server, ...clients] }: RunOutcome): string {
	const copiesByKey = new Map<string, PackageReport[]>();
	for (const copy of clients.flatMap(packagesOf)) {
		copiesByKey.set(copy.Key, [...(copiesByKey.get(copy.Key) ?? []), copy]);
	}

	const rows = packagesOf(server).map(({ Key, Name, Version = "?", Status, Steps, Seconds, Problem }) => {
		const copies = copiesByKey.get(Key) ?? [];
		const clientTimes = copies.filter((copy) => copy.Steps.length > 0).map((copy) => copy.Seconds);
		return [
			printable(Name),
			Version,
			paintStatus(Status),
			Steps.length > 0 ? milliseconds(Seconds) : "",
			describeClients(copies, clients.length),
			clientTimes.length > 0 ? milliseconds(Math.max(...clientTimes)) : "",
			(Problem ?? copies.find((copy) => copy.Problem)?.Problem)?.Id ?? "",
		];
	});
	if (rows.length === 0) return `No packages were started, on the server or on ${count(clients.length, "client")}.`;
	return formatTable(["Package", "Version", "Server", "Time", "Clients", "Time", "Problem"], rows);
}
