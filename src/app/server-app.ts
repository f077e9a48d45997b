import { RunService } from "@rbxts/services";
import { packageHandler } from "../compat/package-handler";
import type { Roster } from "../delivery/consignment";
import { Publisher } from "../delivery/publisher";
import { HookArguments } from "../lifecycle/hook-arguments";
import { Lifecycle } from "../lifecycle/lifecycle";
import { runAppModule } from "../lifecycle/run-app-module";
import type { Unit } from "../lifecycle/unit";
import { arrange, unitsFromPlan } from "../lifecycle/units-from-plan";
import type { Manifest } from "../manifest/manifest";
import { readManifests } from "../manifest/read-manifests";
import { scan } from "../manifest/scan";
import { defaultSettings, readSettings, type GameSettings } from "../manifest/settings";
import { createPlan } from "../plan/create-plan";
import type { Plan } from "../plan/plan";
import { isLive } from "../plan/skip";
import { createProblem, formatProblem, throwProblem, titleOf, type Problem } from "../problems/problem";
import { ProblemLog } from "../problems/problem-log";
import { Reloader, type Reloadable } from "../reload/reloader";
import type { Report } from "../report";
import type { App, Settings } from "../types";
import { buildReport } from "./build-report";
import type { Location } from "./locate";
import { findRecipients, inspectPackages, inspectRoots } from "./review";

/** What exists once Settings has been read. */
interface Parts {
	readonly publisher: Publisher;
	readonly lifecycle: Lifecycle;
	readonly hookArguments: HookArguments;
}

/** Folders to running packages to clients, on the server. */
export class ServerApp implements App, Reloadable {
	readonly roots: ReadonlyArray<Instance>;
	readonly log = new ProblemLog();
	private readonly began = os.clock();
	Phase: Report["Phase"] = "booting";
	private seconds?: number;
	private settings = defaultSettings();
	private parts?: Parts;
	private roster?: Roster;
	private reloader?: Reloader;
	private stopping = false;

	constructor(private readonly location: Location) {
		this.roots = location.roots;
	}

	/** Plans, and runs the steps below AfterInit. */
	create(): void {
		const source = this.location.settings;
		// Binding throws once the game is closing, and then there is nothing to wait for.
		pcall(() => game.BindToClose(() => this.Shutdown()));
		const { settings, problem } = readSettings(source, this.log);
		if (problem) {
			this.log.keep(problem);
			this.abort(problem);
		}
		this.parts = this.assemble(settings);
		this.applySettings(settings);
		if (settings.hotReload ?? RunService.IsStudio()) {
			this.reloader = new Reloader(this, typeIs(source, "Instance") ? source : undefined);
		}

		inspectRoots(this.roots, this.log);
		const plan = this.makePlan();
		if (this.Phase !== "booting") return;
		const { lifecycle, publisher } = this.parts;
		lifecycle.strict = settings.strict;
		this.adopt(plan);
		this.enforceStrict();
		lifecycle.begin();
		this.enforceStrict();
		if (this.Phase !== "booting") return;
		this.Phase = "created";
		publisher.expect(false);
	}

	Run(): App {
		if (this.Phase !== "created") return this;
		const { lifecycle, publisher } = this.parts!;
		this.Phase = "booting";
		publisher.expect(true);
		lifecycle.finish();
		this.seconds = os.clock() - this.began;
		this.enforceStrict();
		if (this.Phase !== "booting") return this;
		lifecycle.strict = false;
		this.Phase = "running";
		this.deliver();
		this.reloader?.begin();
		return this;
	}

	Shutdown(): void {
		// On a thread of its own, since the caller's may be one that ends with its package.
		if (this.Phase !== "stopped" && this.Phase !== "aborted") {
			task.spawn(() => {
				this.halt("stopped");
				this.parts?.publisher.publish(this.settings);
			});
		}
		while (this.stopping) task.wait();
	}

	Report(): Report {
		const heading = {
			Side: "Server",
			Phase: this.Phase,
			Seconds: this.seconds ?? os.clock() - this.began,
		} as const;
		const recipients = this.roster && findRecipients(this.roster, this.settings.deliver);
		return buildReport(heading, this.parts?.lifecycle.units ?? [], this.log.problems, (unit) => recipients!(unit));
	}

	currentRoster(): Roster {
		return this.roster!;
	}

	useSettings(module: Instance | undefined): void {
		const { settings, problem } = readSettings(module, this.log);
		if (problem) this.log.add(problem);
		// Clients have been started, or not, for good.
		else this.applySettings({ ...settings, deliver: this.settings.deliver });
	}

	makePlan(known?: ReadonlyMap<Instance, Manifest>): Plan {
		return createPlan(readManifests(scan(this.roots), this.settings, this.log, known), this.settings);
	}

	stopUnits(units: ReadonlyArray<Unit>): void {
		this.parts!.lifecycle.stop(units);
	}

	restart(plan: Plan, kept: ReadonlyMap<Instance, Unit>): void {
		if (this.Phase !== "running") return;
		const { lifecycle } = this.parts!;
		this.adopt(plan, kept);
		lifecycle.begin();
		lifecycle.finish();
		if (this.Phase === "running") this.deliver(kept);
	}

	private assemble({ deliver }: GameSettings): Parts {
		const { roots, startClients } = this.location;
		const hookArguments = new HookArguments("Server", roots[0], packageHandler);
		const publisher = new Publisher({
			roots,
			startClients,
			delivers: deliver,
			askAudience: (unit, player) => lifecycle.askAudience(unit, player),
		});
		const lifecycle: Lifecycle = new Lifecycle({
			side: "Server",
			log: this.log,
			began: this.began,
			network: publisher.network,
			invoke: (step, context) => hookArguments.invoke(step, context),
			admit: ({ hooks, spec }) =>
				!deliver && hooks?.audience
					? createProblem("audience-undeliverable", {}, spec, spec.Server)
					: undefined,
			onStop: (unit) => {
				hookArguments.unlist(unit);
				publisher.release(unit);
			},
		});
		return { hookArguments, publisher, lifecycle };
	}

	private applySettings(settings: GameSettings): void {
		const { lifecycle, hookArguments } = this.parts!;
		this.settings = settings;
		lifecycle.timeout = settings.timeout;
		lifecycle.concurrent = settings.concurrent;
		hookArguments.root.Settings = settings.written as Settings;
		hookArguments.root.Verbose = settings.verbose;
	}

	private adopt(plan: Plan, kept?: ReadonlyMap<Instance, Unit>): void {
		const { lifecycle, hookArguments, publisher } = this.parts!;
		// A reload does not repeat what is still wrong with the packages that it left alone.
		const told = new Set(this.roster?.plan.problems.map(formatProblem) ?? []);
		for (const problem of plan.problems) {
			const { folder } = (problem.subject ?? {}) as Partial<Manifest>;
			if (!kept || (folder && !kept.has(folder)) || !told.has(formatProblem(problem))) this.log.add(problem);
		}
		this.roster = { plan, units: unitsFromPlan(plan, "Server", kept) };
		lifecycle.setUnits(arrange(plan, "Server", this.roster.units));
		hookArguments.list(lifecycle.units);
		publisher.follow(this.roster);
	}

	private deliver(kept?: ReadonlyMap<Instance, Unit>): void {
		const { lifecycle, hookArguments, publisher } = this.parts!;
		const { plan, units } = this.roster!;
		inspectPackages(this.roster!, this.log, kept);
		publisher.publish(this.settings);
		if (kept || this.settings.verbose) {
			const titles = lifecycle.units.mapFiltered((unit) =>
				isLive(unit) && !kept?.has(unit.spec.folder) ? titleOf(unit.spec) : undefined,
			);
			print(
				`[Lading] ${kept ? "Reloaded, and started" : "Started"} ${titles.size() > 0 ? titles.join(", ") : "nothing"}.`,
			);
		}
		const { folder, appModule } = plan.app?.manifest ?? ({} as Partial<Manifest>);
		if (appModule && !kept?.has(folder!)) runAppModule(lifecycle, hookArguments, units.get(plan.app!)!, appModule);
	}

	private enforceStrict(): void {
		if (this.settings.strict && this.log.firstError && this.Phase === "booting") this.abort(this.log.firstError);
	}

	private abort(problem: Problem): never {
		this.halt("aborted");
		throwProblem(problem);
	}

	private halt(phase: "stopped" | "aborted"): void {
		this.Phase = phase;
		this.seconds ??= os.clock() - this.began;
		this.reloader?.stop();
		if (!this.parts) return;
		const { lifecycle, publisher } = this.parts;
		publisher.expect(false);
		this.stopping = true;
		lifecycle.stopAll();
		this.stopping = false;
	}
}
