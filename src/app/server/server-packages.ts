import { HookArguments } from "../../context/hook-arguments";
import { runAppModule } from "../../context/run-app-module";
import { Sender } from "../../delivery/server/sender";
import { HookCaller } from "../../lifecycle/hook-caller";
import { importLazily } from "../../lazy";
import { Lifecycle } from "../../lifecycle/lifecycle";
import type { RunningPackage } from "../../lifecycle/running-package";
import { createRunningPlan, type Kept, type RunningPlan } from "../../lifecycle/planning/running-plan";
import { findSavedSettings, saving, type SavingService } from "../../lifecycle/saving";
import type { Manifest } from "../../manifest/manifest";
import { readManifests } from "../../manifest/read-manifests";
import { scan } from "../../manifest/scan";
import { readSettings, type GameSettings } from "../../manifest/settings";
import { isLive } from "../../package/skip";
import { createPlan } from "../../plan/create-plan";
import type { Plan } from "../../plan/plan";
import { createProblem, formatProblem, titleOf } from "../../problems/problem";
import type { ProblemLog } from "../../problems/problem-log";
import type { Reloadable } from "../../reload/reloader";
import type * as Saved from "../../saved/server/saved-data";
import type { Settings } from "../../types";
import { packageHandler } from "../lazy-package-handler";
import type { Location } from "../planning/locate";
import { inspectPackages } from "../planning/review";

/**
 * Makes the server's packages, and those that clients hold, match a plan. Both the boot and a reload use this class.
 */
export class ServerPackages implements Reloadable {
	readonly roots: ReadonlyArray<Instance>;
	readonly lifecycle: Lifecycle;
	readonly sender: Sender;
	/** Absent until the first plan is adopted. */
	current?: RunningPlan;
	private readonly hookArguments: HookArguments;
	/** Absent in a game whose Settings have no `Saved`. */
	private savedData?: SavingService;
	private isStopped = false;

	constructor(
		{ roots, startClients }: Location,
		public settings: GameSettings,
		readonly log: ProblemLog,
		began: number,
	) {
		const delivers = settings.deliver;
		this.roots = roots;
		const caller = new HookCaller({ log });
		this.sender = new Sender({
			roots,
			startClients,
			delivers,
			log,
			askAudience: (pkg, player) => caller.askAudience(pkg, player),
		});
		this.hookArguments = new HookArguments("Server", caller, this.sender.network, roots[0], packageHandler);
		this.lifecycle = new Lifecycle({
			side: "Server",
			caller,
			began,
			hookArguments: this.hookArguments,
			admitAudience: ({ info }) =>
				delivers ? undefined : createProblem("audience-undeliverable", {}, info, info.Server),
			onStop: (pkg) => {
				this.hookArguments.unlist(pkg);
				this.sender.release(pkg);
			},
		});
		this.applySettings(settings);
	}

	useSettings(module: Instance | undefined): void {
		const { settings, problem } = readSettings(module, this.log);
		if (problem) this.log.add(problem);
		// `DeliverToClients` keeps its first value, since the boot has already decided whether to start clients.
		else this.applySettings({ ...settings, deliver: this.settings.deliver });
	}

	makePlan(known?: ReadonlyMap<Instance, Manifest>): Plan {
		return createPlan(readManifests(scan(this.roots), this.settings, this.log, known), this.settings);
	}

	/** Logs the plan's problems, and readies its packages to start. */
	adopt(plan: Plan, kept?: Kept): void {
		// A reload does not repeat what is still wrong with the packages that it left alone.
		const told = new Set(this.current?.plan.problems.map(formatProblem) ?? []);
		for (const problem of plan.problems) {
			const { folder } = (problem.subject ?? {}) as Partial<Manifest>;
			if (!kept || (folder && !kept.has(folder)) || !told.has(formatProblem(problem))) this.log.add(problem);
		}
		this.current = createRunningPlan(plan, "Server", kept);
		this.lifecycle.setPackages(this.current.ordered);
		this.hookArguments.list(this.current.ordered);
		this.sender.follow(this.current);
		this.savedData?.beginInits(this.current.ordered);
	}

	/** Requires the Initializers of the adopted plan, and runs their steps below AfterInit. */
	runInits(): void {
		this.lifecycle.begin();
		this.savedData?.endInits((pkg, problem) => this.lifecycle.fail(pkg, problem));
	}

	runAfterInits(): void {
		this.lifecycle.finish();
		this.savedData?.endBoot();
	}

	/** Sends what has started to clients, and runs the AppModule. */
	deliver(kept?: Kept): void {
		const current = this.current!;
		inspectPackages(current, this.log, kept);
		this.sender.publish(this.settings);
		if (kept || this.settings.verbose) announce(current, kept);

		const { app } = current.plan;
		if (!app?.manifest.appModule || kept?.has(app.manifest.folder)) return;
		runAppModule(this.hookArguments, current.packages.get(app)!, app.manifest.appModule);
	}

	restart(plan: Plan, kept: Kept): void {
		if (this.isStopped) return;
		this.adopt(plan, kept);
		this.runInits();
		this.runAfterInits();
		if (!this.isStopped) this.deliver(kept);
	}

	stop(packages: ReadonlyArray<RunningPackage>): void {
		this.savedData?.beginReload();
		this.lifecycle.stop(packages);
	}

	stopForGood(): void {
		this.isStopped = true;
		this.sender.expect(false);
		if (this.savedData) this.savedData.close(() => this.lifecycle.stopAll());
		else this.lifecycle.stopAll();
	}

	private applySettings(settings: GameSettings): void {
		const { lifecycle, hookArguments } = this;
		this.settings = settings;
		hookArguments.caller.timeout = settings.timeout;
		lifecycle.concurrent = settings.concurrent;
		hookArguments.root.Settings = settings.written as Settings;
		hookArguments.root.Verbose = settings.verbose;

		const written = findSavedSettings(settings.written);
		const isTakenByAnotherApp = saving.service?.isClosing() === false;
		if (written && this.savedData) this.savedData.useSettings(written);
		else if (written && !isTakenByAnotherApp) {
			this.savedData = new (importLazily<typeof Saved>("saved/server/saved-data").SavedData)(
				hookArguments,
				written,
			);
		}
	}
}

function announce({ ordered }: RunningPlan, kept: Kept | undefined): void {
	const titles = ordered.mapFiltered((pkg) =>
		isLive(pkg) && !kept?.has(pkg.info.folder) ? titleOf(pkg.info) : undefined,
	);
	print(
		`[Lading] ${kept ? "Reloaded, and started" : "Started"} ${titles.size() > 0 ? titles.join(", ") : "nothing"}.`,
	);
}
