import { waitsFor } from "../../plan/order";
import type { Plan, PlannedLink, PlannedPackage } from "../../plan/plan";
import type { Side } from "../../report";
import { createRunningPackage, type RunningLink, type RunningPackage } from "../running-package";

/** A plan, and how each of its packages is doing on one side. */
export interface RunningPlan {
	readonly plan: Plan;
	readonly packages: ReadonlyMap<PlannedPackage, RunningPackage>;
	/** In start order, then those that never start. */
	readonly ordered: ReadonlyArray<RunningPackage>;
}

/** The packages that a reload leaves alone, by folder. */
export type Kept = ReadonlyMap<Instance, RunningPackage>;

function toRunningPackage({ manifest, config, status, problem }: PlannedPackage, side: Side): RunningPackage {
	const pkg = createRunningPackage(manifest, config ? config[side] : {});
	pkg.status = status;
	pkg.problem = problem;
	return pkg;
}

export function createRunningPlan(plan: Plan, side: Side, kept?: Kept): RunningPlan {
	const packages = new Map<PlannedPackage, RunningPackage>();
	const fresh = kept ? plan.packages.filter(({ manifest }) => !kept.has(manifest.folder)) : plan.packages;
	for (const planned of plan.packages) {
		packages.set(planned, kept?.get(planned.manifest.folder) ?? toRunningPackage(planned, side));
	}

	// Packages that share a link in the plan also share the running link.
	const made = new Map<PlannedLink, RunningLink>();
	const toRunningLink = (link: PlannedLink): RunningLink => {
		const { dependency, names, target } = link;
		const running = { dependency, names, waits: waitsFor(link, side), target: target && packages.get(target) };
		made.set(link, running);
		return running;
	};
	for (const planned of fresh) {
		packages.get(planned)!.links = planned.links.map((link) => made.get(link) ?? toRunningLink(link));
	}

	const ordered = plan.order[side].map((planned) => packages.get(planned)!);
	for (const planned of plan.packages) if (planned.status !== "planned") ordered.push(packages.get(planned)!);
	return { plan, packages, ordered };
}
