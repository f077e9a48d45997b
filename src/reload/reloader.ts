import { SLOW_SECONDS } from "../calls/await-call";
import type { RunningPackage } from "../lifecycle/running-package";
import type { Kept, RunningPlan } from "../lifecycle/planning/running-plan";
import { findUnrestartable, withDependents } from "../lifecycle/with-dependents";
import type { Manifest } from "../manifest/manifest";
import { scan } from "../manifest/scan";
import type { PlannedPackage, Plan } from "../plan/plan";
import { createProblem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import { hasChanged } from "./has-changed";
import { listScripts, Sources } from "./sources";
import { Watcher } from "./watcher";

/** What a reload asks of the app. */
export interface Reloadable {
	readonly roots: ReadonlyArray<Instance>;
	readonly log: ProblemLog;
	readonly current?: RunningPlan;
	/** Reads Settings again. `module` is absent if the Settings module has been removed. */
	useSettings(module: Instance | undefined): void;
	makePlan(known: ReadonlyMap<Instance, Manifest>): Plan;
	stop(packages: ReadonlyArray<RunningPackage>): void;
	/** Starts the packages of `plan` that are not in `kept`, and sends clients the result. */
	restart(plan: Plan, kept: Kept): void;
}

/** Turns changes to scripts into "stop these, start those". */
export class Reloader {
	private readonly sources = new Sources((live) => this.isInPlace(live));
	private readonly watcher = new Watcher(
		(edited) => this.sources.edited.add(edited),
		() => this.check(),
	);
	/** The `time` at which the reload in progress began. Changes wait for that reload, and for the boot. */
	private busySince: number | undefined = math.huge;
	/** Each source, and the scripts that it had before the boot. */
	private readonly initial = new Map<Instance, ReadonlyMap<Instance, string>>();

	constructor(
		private readonly app: Reloadable,
		private settingsModule: Instance | undefined,
	) {
		for (const root of [...app.roots, this.sources.aside]) this.watcher.watchTree(root);
		const { packages, modules } = scan(app.roots);
		for (const { folder } of [...packages, ...modules]) this.initial.set(folder, listScripts(folder));
		if (!settingsModule) return;
		this.initial.set(settingsModule, listScripts(settingsModule));
		this.watcher.watch(settingsModule);
	}

	/**
	 * Call this once the boot is over. Scripts that packages made in their own folders during the boot cause no reload.
	 */
	begin(): void {
		for (const [live, before] of this.initial) {
			for (const [found] of listScripts(live)) if (!before.has(found)) this.sources.madeAtBoot.add(found);
			this.sources.accept(live);
		}
		this.initial.clear();
		this.busySince = undefined;
	}

	stop(): void {
		this.watcher.stop();
	}

	private isInPlace(live: Instance): boolean {
		return live === this.settingsModule
			? live.Parent !== undefined
			: this.app.roots.some((root) => root.IsAncestorOf(live));
	}

	private check(): void {
		if (this.busySince !== undefined) {
			this.watcher.poke();
			if (time() - this.busySince > SLOW_SECONDS) this.abandonStaleStarts();
			return;
		}
		this.busySince = time();
		this.reload();
		const { aside } = this.sources;
		const isGone = (instance: Instance) => !this.isInPlace(instance) && !aside.IsAncestorOf(instance);
		this.watcher.prune(isGone);
		for (const edited of this.sources.edited) if (isGone(edited)) this.sources.edited.delete(edited);
		this.busySince = undefined;
	}

	/** Gives up on packages whose start is hanging and whose code has been edited since, so that the fix can run. */
	private abandonStaleStarts(): void {
		const changed = this.sources.findChanged();
		if (changed.size() === 0) return;
		const packages = new Map([...this.app.current!.packages].map(([, pkg]) => [pkg.info.folder, pkg] as const));
		this.app.stop(this.affectedBy(changed, packages).filter(({ status }) => status === "starting"));
	}

	private reload(): void {
		const { app, sources } = this;
		const { packages, modules } = scan(app.roots);
		const newModules = modules.filter(({ folder }) => !sources.has(folder));
		for (const { folder } of newModules) sources.accept(folder);
		const newPackages = packages.mapFiltered(({ folder }) => (sources.has(folder) ? undefined : folder));

		const kept = new Map<Instance, RunningPackage>();
		const plannedAs = new Map<RunningPackage, PlannedPackage>();
		for (const [planned, pkg] of app.current!.packages) {
			kept.set(planned.manifest.folder, pkg);
			plannedAs.set(pkg, planned);
		}
		let stale = [...sources.findChanged(), ...newPackages].filter((live) => this.mayRestart(live, kept));
		if (stale.size() === 0 && newModules.size() === 0) return;

		// New Metadata can affect packages that were not edited. So plan again until no further package is affected.
		const refused = new Set<Instance>();
		let plan: Plan;
		do {
			this.retire(stale, kept);
			plan = app.makePlan(
				new Map([...kept].map(([folder, pkg]) => [folder, plannedAs.get(pkg)!.manifest] as const)),
			);
			const replanned = new Map(plan.packages.map((planned) => [planned.manifest.folder, planned] as const));
			stale = [];
			for (const [folder, pkg] of kept) {
				if (refused.has(folder) || !hasChanged(plannedAs.get(pkg)!, replanned.get(folder))) continue;
				if (this.mayRestart(folder, kept)) stale.push(folder);
				else refused.add(folder);
			}
		} while (stale.size() > 0);
		app.restart(plan, kept);
	}

	private affectedBy(changed: ReadonlyArray<Instance>, kept: Kept): Array<RunningPackage> {
		return withDependents(
			[...kept].map(([, pkg]) => pkg),
			changed.mapFiltered((live) => kept.get(live)),
		);
	}

	private mayRestart(live: Instance, kept: Kept): boolean {
		const stuck = findUnrestartable(this.affectedBy([live], kept));
		if (!stuck) return true;
		this.app.log.add(createProblem("restart-needed", {}, stuck.info, stuck.info.folder));
		this.sources.ignoreChange(live);
		return false;
	}

	/** Stops the changed packages and their dependents, and gives each a fresh copy of its modules. */
	private retire(changed: ReadonlyArray<Instance>, kept: Map<Instance, RunningPackage>): void {
		const packages = this.affectedBy(changed, kept);
		this.app.stop(packages);
		for (const live of new Set([...changed, ...packages.map(({ info }) => info.folder)])) {
			kept.delete(live);
			const fresh = this.sources.refresh(live);
			if (live !== this.settingsModule) continue;
			this.settingsModule = fresh;
			if (fresh) this.watcher.watch(fresh);
			this.app.useSettings(fresh);
		}
	}
}
