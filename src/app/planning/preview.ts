import { createRunningPlan } from "../../lifecycle/planning/running-plan";
import { readManifests } from "../../manifest/read-manifests";
import { scan } from "../../manifest/scan";
import { readSettings } from "../../manifest/settings";
import { createPlan } from "../../plan/create-plan";
import { ProblemLog } from "../../problems/problem-log";
import type { PlanReport } from "../../report";
import type { CreateOptions } from "../../types";
import { buildReport } from "../build-report";
import { provideLadingModule } from "../lading-module";
import { locate } from "./locate";
import { findRecipients, inspectPackages, inspectRoots } from "./review";

/**
 * What a boot would do, from Metadata and Settings alone. Yields only if one of those does, or with `survivesTimeout`,
 * where a Metadata that meets the script timeout fails its package and not the caller.
 */
export function preview(options: CreateOptions, survivesTimeout = false): PlanReport {
	const { roots, settings: source } = locate("Lading.Plan", options);
	const log = new ProblemLog();
	provideLadingModule(log);
	const isInPlace = !survivesTimeout;
	const { settings, problem } = readSettings(source, log, isInPlace);
	if (problem) {
		log.add(problem);
		return {
			...buildReport({ Side: "Server", Phase: "aborted", Seconds: 0 }, [], log.problems),
			ClientOrder: [],
		};
	}

	inspectRoots(roots, log);
	const plan = createPlan(readManifests(scan(roots), settings, log, undefined, isInPlace), settings, isInPlace);
	for (const found of plan.problems) log.add(found);
	const runningPlan = createRunningPlan(plan, "Server");
	inspectPackages(runningPlan, log);

	const recipients = findRecipients(runningPlan, settings.deliver);
	const report = buildReport(
		{ Side: "Server", Phase: "planned", Seconds: 0 },
		runningPlan.ordered,
		log.problems,
		recipients,
	);
	const sent = plan.order.Client.filter((planned) => recipients(runningPlan.packages.get(planned)!) !== "nobody");
	return { ...report, ClientOrder: sent.map(({ manifest }) => manifest.key) };
}
