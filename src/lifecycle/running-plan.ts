import { waitsFor } from "../plan/order";
import type { Plan, PlannedPackage } from "../plan/plan";
import type { Side } from "../report";
import { createRunningPackage, type RunningPackage } from "./running-package";

/** A plan, and how each of its packages is doing on one side. */
export interface RunningPlan {
	readonly plan: Plan;
	readonly packages: ReadonlyMap<PlannedPackage, RunningPackage>;
	/** In start order, then those that never start. */
	readonly ordered: ReadonlyArray<RunningPackage>;
}

/** The packages that a reload leaves alone, by folder. */
export type Kept = ReadonlyMap<Instance, RunningPackage>;

export function createRunningPlan(plan: Plan, side: Side, kept?: Kept): RunningPlan {
	const packages = new Map<PlannedPackage, RunningPackage>();
	const fresh = new Array<PlannedPackage>();
	for (const planned of plan.packages) {
		let pkg = kept?.get(planned.manifest.folder);
		if (!pkg) {
			pkg = createRunningPackage(planned.manifest, planned.config?.[side] ?? {});
			pkg.status = planned.status;
			pkg.problem = planned.problem;
			fresh.push(planned);
		}
		packages.set(planned, pkg);
	}
	for (const planned of fresh) {
		const { links } = packages.get(planned)!;
		for (const link of planned.links) {
			const { dependency, names, target } = link;
			links.push({ dependency, names, waits: waitsFor(link, side), target: target && packages.get(target) });
		}
	}

	const ordered = plan.order[side].map((planned) => packages.get(planned)!);
	for (const planned of plan.packages) if (planned.status !== "planned") ordered.push(packages.get(planned)!);
	return { plan, packages, ordered };
}
