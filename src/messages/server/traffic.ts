import type { MessageReport } from "../../report";
import type { Message } from "../message-set";

export type Traffic = Writable<MessageReport>;

export type CountedMessage = Message & { readonly traffic: Traffic };

/** The figures, by the key of their module. A reload starts a module's figures afresh, and a shutdown leaves them. */
const byModule = new Map<string, ReadonlyArray<Traffic>>();

export function createTraffic({ name, kind, schema, map }: Message): Traffic {
	const MaxBytes = schema.MaxBytes + (map?.keySchema.MaxBytes ?? 0);
	return { Name: name, Kind: kind, MaxBytes, Count: 0, Bytes: 0, Refused: 0 };
}

export function listTraffic(key: string, packageName: string | undefined, rows: ReadonlyArray<Traffic>): void {
	for (const row of rows) row.Package = packageName;
	byModule.set(key, rows);
}

export function reportTraffic(): Array<MessageReport> {
	const reports = new Array<MessageReport>();
	for (const [, rows] of byModule) for (const row of rows) reports.push(table.clone(row));
	const orderOf = ({ Package = "", Name }: MessageReport) => `${Package}\n${Name}`;
	return reports.sort((left, right) => orderOf(left) < orderOf(right));
}
