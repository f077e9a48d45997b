import { cancelCall, launch } from "../calls/attempt";
import { breathe } from "../calls/breather";
import { supervise, type SupervisedCall } from "../calls/supervise";
import { isLive, noteSkipped, skipDependents } from "../plan/skip";
import { createProblem, isError, type Problem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import type { Side } from "../report";
import type { Context } from "../types";
import { PackageContext } from "./context";
import { AFTER_INIT, INIT, type Step } from "./hooks";
import { inParallel } from "./in-parallel";
import type { Network } from "./network";
import { readInitializer } from "./read-initializer";
import { Registry } from "./registry";
import { findDependents, type RunningPackage } from "./running-package";
import { Scope } from "./scope";
import { stopInReverse, waitedFor } from "./stop-in-reverse";

export interface LifecycleOptions {
	readonly side: Side;
	readonly log: ProblemLog;
	/** The `os.clock` from which steps are timed. */
	readonly began: number;
	readonly network: Network;
	/** Calls a hook with the arguments of its style. */
	readonly invoke: (step: Step, context: Context) => unknown;
	/** A last say on a package whose Initializer has loaded. */
	readonly admit?: (pkg: RunningPackage) => Problem | undefined;
	/** Told of each package that stops or is skipped. */
	readonly onStop?: (pkg: RunningPackage) => void;
	/** May put a problem in better words. */
	readonly explain?: (problem: Problem) => Problem;
}

/** Starts and stops the packages of one side. A failure, a shutdown and a reload all stop them by `stop`. */
export class Lifecycle {
	readonly side: Side;
	readonly network: Network;
	readonly registry = new Registry();
	/** In start order, then those that never start. */
	packages: ReadonlyArray<RunningPackage> = [];
	timeout = math.huge;
	concurrent = false;
	/** Whether the first error halts the boot. */
	strict = false;
	private readonly stopping = new Set<RunningPackage>();
	private readonly awaited = new Set<SupervisedCall>();

	constructor(private readonly options: LifecycleOptions) {
		this.side = options.side;
		this.network = options.network;
	}

	setPackages(packages: ReadonlyArray<RunningPackage>): void {
		this.packages = packages;
		findDependents(packages);
	}

	/** Requires the Initializers of the planned packages, and runs their steps below AfterInit. */
	begin(): void {
		// After a reload, a fresh package may need one that failed earlier.
		for (const pkg of this.packages) if (!isLive(pkg)) this.stop(this.skipAfter(pkg));
		const starting = this.packages.filter(({ status }) => status === "planned");
		for (const pkg of starting) pkg.status = "starting";
		this.forEach(starting, this.concurrent, (pkg) => this.load(pkg));
		this.runSteps(starting, (order) => order < AFTER_INIT);
	}

	/** Runs the rest of their steps. */
	finish(): void {
		const starting = this.packages.filter(({ status }) => status === "starting");
		for (const pkg of starting) pkg.mayResolve = true;
		this.runSteps(starting, (order) => order >= AFTER_INIT);
		for (const pkg of starting) if (pkg.status === "starting") pkg.status = "started";
	}

	/** Stops these packages, dependents first: ends what each is waiting on, runs its Shutdown, and cleans its scope. */
	stop(packages: ReadonlyArray<RunningPackage>): void {
		if (packages.size() === 0) return;
		const chosen = new Set(packages);
		const ordered = this.packages.filter((pkg) => chosen.has(pkg));
		// Marked first, so that ending a wait does not let the boot go on to the next of them.
		for (const pkg of ordered) {
			if (pkg.status === "planned" || pkg.status === "starting") pkg.status = "stopped";
		}
		for (const pkg of ordered) pkg.call?.abort?.();

		stopInReverse(ordered, (pkg, timeout) => {
			// The game may close while a failure or a reload is already stopping it.
			while (this.stopping.has(pkg)) task.wait();
			const shutdown = pkg.initialised ? pkg.hooks?.shutdown : undefined;
			pkg.initialised = false;
			if (shutdown) {
				const call = this.callOf(pkg, "Shutdown", shutdown.hook, this.invokerOf(pkg, shutdown), timeout, true);
				this.stopping.add(pkg);
				this.report(pkg, supervise(call, this.options.log));
				this.stopping.delete(pkg);
			}
			if (isLive(pkg)) pkg.status = "stopped";
			if (pkg.context) this.scopeOf(pkg).clean();
			this.options.onStop?.(pkg);
		});
	}

	stopAll(): void {
		this.stop(this.packages.filter((pkg) => isLive(pkg) || pkg.initialised || this.stopping.has(pkg)));
	}

	/** Calls the user's code without waiting for it. Its error is reported, and its thread ends with the package. */
	detach(pkg: RunningPackage, what: string, hook: Callback | undefined, run: () => unknown): void {
		const call = { run, hook, label: pkg.name, folder: pkg.info.folder };
		let finished = false;
		const thread = launch(call, (failure) => {
			finished = true;
			if (failure !== undefined) {
				this.report(pkg, createProblem("hook-error", { what, error: failure }, pkg.info));
			}
		});
		if (finished) return;
		// A Promise has to be cancelled as well, but only a hook's is worth a lasting entry.
		this.scopeOf(pkg).add(what === "AfterInit" ? () => cancelCall(call) : thread);
	}

	scopeOf(pkg: RunningPackage): Scope {
		return (pkg.scope ??= new Scope((failure) =>
			this.report(pkg, createProblem("hook-error", { what: "cleanup", error: failure }, pkg.info)),
		));
	}

	contextOf(pkg: RunningPackage): Context {
		return (pkg.context ??= new PackageContext(pkg, this));
	}

	isWaitingOn(thread: thread): boolean {
		for (const call of this.awaited) if (call.thread === thread) return true;
		return false;
	}

	/** Whether a player is in a package's Audience. An error or a timeout means no. */
	askAudience(pkg: RunningPackage, player: Player): boolean {
		const hook = pkg.hooks!.audience!;
		const call = this.callOf(pkg, "Audience", hook, () => hook(player), this.timeout, true);
		const problem = this.supervise(call);
		this.report(pkg, problem);
		return !problem && call.result !== undefined && call.result !== false;
	}

	/** Logs a problem that stops nothing. */
	report(pkg: RunningPackage, cause: Problem | undefined): void {
		if (!cause) return;
		const problem = this.options.explain?.(cause) ?? cause;
		pkg.problem ??= problem;
		this.options.log.add(problem);
	}

	private forEach(
		packages: ReadonlyArray<RunningPackage>,
		concurrent: boolean,
		work: (pkg: RunningPackage) => void,
	): void {
		const visit = (pkg: RunningPackage): void => {
			if (pkg.status === "starting" && !(this.strict && this.options.log.firstError)) work(pkg);
		};
		if (concurrent) return inParallel(packages, waitedFor, visit);
		for (const pkg of packages) {
			breathe();
			visit(pkg);
		}
	}

	private load(pkg: RunningPackage): void {
		const { info } = pkg;
		const module = info[this.side];
		if (!module) return;
		const run = (): unknown => readInitializer(pkg, module, this.side);
		const call: SupervisedCall = {
			what: "Initializer",
			subject: info,
			module,
			label: pkg.name,
			timeout: this.timeout,
			run,
		};
		if (!this.await(pkg, call)) return;
		const problem = this.options.admit?.(pkg) ?? (call.result as Problem | undefined);
		if (problem && isError(problem)) this.fail(pkg, problem);
		else if (problem) this.options.log.add(problem);
	}

	private runSteps(packages: ReadonlyArray<RunningPackage>, isDue: (order: number) => boolean): void {
		const orders = new Set([INIT]);
		for (const { hooks } of packages) if (hooks) for (const { kind } of hooks.steps) orders.add(kind.order);
		for (const order of [...orders].filter(isDue).sort()) {
			this.forEach(packages, this.concurrent && order < AFTER_INIT, (pkg) => {
				if (pkg.hooks) {
					for (const step of pkg.hooks.steps) {
						if (step.kind.order === order && pkg.status === "starting") this.runStep(pkg, step);
					}
				}
				if (order === INIT && pkg.status === "starting") pkg.initialised = true;
			});
		}
	}

	private runStep(pkg: RunningPackage, step: Step): void {
		const start = os.clock();
		step.start = start - this.options.began;
		const [{ name }, run] = [step.kind, this.invokerOf(pkg, step)];
		if (name === "AfterInit") this.detach(pkg, name, step.hook, run);
		else this.await(pkg, this.callOf(pkg, name, step.hook, run, this.timeout, false));
		step.seconds = os.clock() - start;
	}

	private invokerOf(pkg: RunningPackage, step: Step): () => unknown {
		return () => this.options.invoke(step, this.contextOf(pkg));
	}

	private callOf(
		{ info }: RunningPackage,
		what: string,
		hook: Callback,
		run: () => unknown,
		timeout: number,
		survivable: boolean,
	): SupervisedCall {
		return { what, subject: info, hook, label: info.name, folder: info.folder, timeout, survivable, run };
	}

	private supervise(call: SupervisedCall): Problem | undefined {
		this.awaited.add(call);
		const problem = supervise(call, this.options.log);
		this.awaited.delete(call);
		return problem;
	}

	/** Waits for a call that the package cannot start without. Returns whether it may go on. */
	private await(pkg: RunningPackage, call: SupervisedCall): boolean {
		pkg.call = call;
		const problem = this.supervise(call);
		pkg.call = undefined;
		if (problem && pkg.status === "starting") this.fail(pkg, problem);
		return pkg.status === "starting";
	}

	private fail(pkg: RunningPackage, cause: Problem): void {
		const problem = this.options.explain?.(cause) ?? cause;
		problem.isFatal = true;
		pkg.status = "failed";
		pkg.problem = problem;
		const skipped = this.skipAfter(pkg);
		noteSkipped(problem, skipped);
		this.options.log.add(problem);
		this.stop([pkg, ...skipped, ...(this.strict ? this.packages.filter(isLive) : [])]);
	}

	private skipAfter(pkg: RunningPackage): Array<RunningPackage> {
		return skipDependents(pkg, ({ info }) => info);
	}
}
