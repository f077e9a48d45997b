import { arrange, unitsFromPlan } from "../lifecycle/units-from-plan";
import { readManifests } from "../manifest/read-manifests";
import { scan } from "../manifest/scan";
import { readSettings } from "../manifest/settings";
import { createPlan } from "../plan/create-plan";
import { ProblemLog } from "../problems/problem-log";
import type { PlanReport } from "../report";
import { buildReport } from "./build-report";
import type { Location } from "./locate";
import { findRecipients, inspectPackages, inspectRoots } from "./review";

/** What a boot would do, from Metadata and Settings alone. */
export function preview({ roots, settings: source }: Location): PlanReport {
	const log = new ProblemLog();
	const { settings, problem } = readSettings(source, log);
	if (problem) {
		log.add(problem);
		return {
			...buildReport({ Side: "Server", Phase: "aborted", Seconds: 0 }, [], log.problems, () => "nobody"),
			ClientOrder: [],
		};
	}

	inspectRoots(roots, log);
	const plan = createPlan(readManifests(scan(roots), settings, log), settings);
	for (const found of plan.problems) log.add(found);
	const roster = { plan, units: unitsFromPlan(plan, "Server") };
	inspectPackages(roster, log);

	const recipients = findRecipients(roster, settings.deliver);
	const report = buildReport(
		{ Side: "Server", Phase: "planned", Seconds: 0 },
		arrange(plan, "Server", roster.units),
		log.problems,
		recipients,
	);
	const sent = plan.order.Client.filter((entry) => recipients(roster.units.get(entry)!) !== "nobody");
	return { ...report, ClientOrder: sent.map(({ manifest }) => manifest.key) };
}
