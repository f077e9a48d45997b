import { breathe } from "../calls/breather";
import { sentTo, type Roster } from "../delivery/consignment";
import { inspect } from "../delivery/inspect";
import { isReplicated } from "../instances/is-replicated";
import type { Unit } from "../lifecycle/unit";
import { isLive } from "../plan/skip";
import { createProblem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import type { PackageReport } from "../report";

/** Who receives each package, as things stand. */
export function findRecipients(roster: Roster, delivers: boolean): (unit: Unit) => PackageReport["SentTo"] {
	const recipients = new Map<Unit, PackageReport["SentTo"]>();
	if (delivers) {
		for (const entry of sentTo(roster, () => true)) recipients.set(roster.units.get(entry)!, "audience");
		for (const entry of sentTo(roster, () => false)) recipients.set(roster.units.get(entry)!, "everyone");
	}
	return (unit) => recipients.get(unit) ?? "nobody";
}

/** Logs the warnings about the instances in each live package, apart from those in `kept`. */
export function inspectPackages(roster: Roster, log: ProblemLog, kept?: ReadonlyMap<Instance, Unit>): void {
	const sent = sentTo(roster, () => true);
	for (const entry of roster.plan.order.Server) {
		breathe();
		if (kept?.has(entry.manifest.folder) || !isLive(roster.units.get(entry)!)) continue;
		for (const warning of inspect(entry.manifest, sent.has(entry))) log.add(warning);
	}
}

export function inspectRoots(roots: ReadonlyArray<Instance>, log: ProblemLog): void {
	for (const root of roots) if (isReplicated(root)) log.add(createProblem("packages-exposed", {}, undefined, root));
}
