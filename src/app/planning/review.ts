import { breathe } from "../../calls/breather";
import { inspect } from "../../delivery/planning/inspect";
import { sentTo } from "../../delivery/planning/sent-to";
import { isReplicated } from "../../instances/is-replicated";
import type { RunningPackage } from "../../lifecycle/running-package";
import type { Kept, RunningPlan } from "../../lifecycle/planning/running-plan";
import { isLive } from "../../package/skip";
import { createProblem } from "../../problems/problem";
import type { ProblemLog } from "../../problems/problem-log";
import type { PackageReport } from "../../report";

/** Who receives each package, given which packages are running now. */
export function findRecipients(
	runningPlan: RunningPlan,
	delivers: boolean,
): (pkg: RunningPackage) => PackageReport["SentTo"] {
	const recipients = new Map<RunningPackage, PackageReport["SentTo"]>();
	if (delivers) {
		for (const planned of sentTo(runningPlan, () => true)) {
			recipients.set(runningPlan.packages.get(planned)!, "audience");
		}
		for (const planned of sentTo(runningPlan, () => false)) {
			recipients.set(runningPlan.packages.get(planned)!, "everyone");
		}
	}
	return (pkg) => recipients.get(pkg) ?? "nobody";
}

/** Logs the warnings about the instances in each live package, apart from those in `kept`. */
export function inspectPackages(runningPlan: RunningPlan, log: ProblemLog, kept?: Kept): void {
	const sent = sentTo(runningPlan, () => true);
	for (const planned of runningPlan.plan.order.Server) {
		breathe();
		if (kept?.has(planned.manifest.folder) || !isLive(runningPlan.packages.get(planned)!)) continue;
		inspect(planned.manifest, sent.has(planned), log);
	}
}

export function inspectRoots(roots: ReadonlyArray<Instance>, log: ProblemLog): void {
	for (const root of roots) if (isReplicated(root)) log.add(createProblem("packages-exposed", {}, undefined, root));
}
