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
import { Scope } from "./scope";
import { stopInReverse, waitedFor } from "./stop-units";
import { connectUnits, type Unit } from "./unit";

export interface LifecycleOptions {
	readonly side: Side;
	readonly log: ProblemLog;
	/** The `os.clock` from which steps are timed. */
	readonly began: number;
	readonly network: Network;
	/** Calls a hook with the arguments of its style. */
	readonly invoke: (step: Step, context: Context) => unknown;
	/** A last say on a package whose Initializer has loaded. */
	readonly admit?: (unit: Unit) => Problem | undefined;
	/** Told of each package that stops or is skipped. */
	readonly onStop?: (unit: Unit) => void;
	/** May put a problem in better words. */
	readonly explain?: (problem: Problem) => Problem;
}

/** Starts and stops the packages of one side. A failure, a shutdown and a reload all stop them by `stop`. */
export class Lifecycle {
	readonly side: Side;
	readonly network: Network;
	readonly registry = new Registry();
	/** In start order, then those that never start. */
	units: ReadonlyArray<Unit> = [];
	timeout = math.huge;
	concurrent = false;
	/** Whether the first error halts the boot. */
	strict = false;
	private readonly stopping = new Set<Unit>();
	private readonly awaited = new Set<SupervisedCall>();

	constructor(private readonly options: LifecycleOptions) {
		this.side = options.side;
		this.network = options.network;
	}

	setUnits(units: ReadonlyArray<Unit>): void {
		this.units = units;
		connectUnits(units);
	}

	/** Requires the Initializers of the planned units, and runs their steps below AfterInit. */
	begin(): void {
		// After a reload, a fresh unit may need one that failed earlier.
		for (const unit of this.units) if (!isLive(unit)) this.stop(this.skipAfter(unit));
		const starting = this.units.filter(({ status }) => status === "planned");
		for (const unit of starting) unit.status = "starting";
		this.forEach(starting, this.concurrent, (unit) => this.load(unit));
		this.runSteps(starting, (order) => order < AFTER_INIT);
	}

	/** Runs the rest of their steps. */
	finish(): void {
		const starting = this.units.filter(({ status }) => status === "starting");
		for (const unit of starting) unit.mayResolve = true;
		this.runSteps(starting, (order) => order >= AFTER_INIT);
		for (const unit of starting) if (unit.status === "starting") unit.status = "started";
	}

	/** Stops these units, dependents first: ends what each is waiting on, runs its Shutdown, and cleans its scope. */
	stop(units: ReadonlyArray<Unit>): void {
		if (units.size() === 0) return;
		const chosen = new Set(units);
		const ordered = this.units.filter((unit) => chosen.has(unit));
		// Marked first, so that ending a wait does not let the boot go on to the next of them.
		for (const unit of ordered) {
			if (unit.status === "planned" || unit.status === "starting") unit.status = "stopped";
		}
		for (const unit of ordered) unit.call?.abort?.();

		stopInReverse(ordered, (unit, timeout) => {
			// The game may close while a failure or a reload is already stopping it.
			while (this.stopping.has(unit)) task.wait();
			const shutdown = unit.initialised ? unit.hooks?.shutdown : undefined;
			unit.initialised = false;
			if (shutdown) {
				const call = this.callOf(
					unit,
					"Shutdown",
					shutdown.hook,
					this.invokerOf(unit, shutdown),
					timeout,
					true,
				);
				this.stopping.add(unit);
				this.report(unit, supervise(call, this.options.log));
				this.stopping.delete(unit);
			}
			if (isLive(unit)) unit.status = "stopped";
			if (unit.context) this.scopeOf(unit).clean();
			this.options.onStop?.(unit);
		});
	}

	stopAll(): void {
		this.stop(this.units.filter((unit) => isLive(unit) || unit.initialised || this.stopping.has(unit)));
	}

	/** Calls the user's code without waiting for it. Its error is reported, and its thread ends with the package. */
	detach(unit: Unit, what: string, hook: Callback | undefined, run: () => unknown): void {
		const call = { run, hook, label: unit.name, folder: unit.spec.folder };
		let finished = false;
		const thread = launch(call, (failure) => {
			finished = true;
			if (failure !== undefined) {
				this.report(unit, createProblem("hook-error", { what, error: failure }, unit.spec));
			}
		});
		if (finished) return;
		// A Promise has to be cancelled as well, but only a hook's is worth a lasting entry.
		this.scopeOf(unit).add(what === "AfterInit" ? () => cancelCall(call) : thread);
	}

	scopeOf(unit: Unit): Scope {
		return (unit.scope ??= new Scope((failure) =>
			this.report(unit, createProblem("hook-error", { what: "cleanup", error: failure }, unit.spec)),
		));
	}

	contextOf(unit: Unit): Context {
		return (unit.context ??= new PackageContext(unit, this));
	}

	isWaitingOn(thread: thread): boolean {
		for (const call of this.awaited) if (call.thread === thread) return true;
		return false;
	}

	/** Whether a player is in a package's Audience. An error or a timeout means no. */
	askAudience(unit: Unit, player: Player): boolean {
		const hook = unit.hooks!.audience!;
		const call = this.callOf(unit, "Audience", hook, () => hook(player), this.timeout, true);
		const problem = this.supervise(call);
		this.report(unit, problem);
		return !problem && call.result !== undefined && call.result !== false;
	}

	/** Logs a problem that stops nothing. */
	report(unit: Unit, cause: Problem | undefined): void {
		if (!cause) return;
		const problem = this.options.explain?.(cause) ?? cause;
		unit.problem ??= problem;
		this.options.log.add(problem);
	}

	private forEach(units: ReadonlyArray<Unit>, concurrent: boolean, work: (unit: Unit) => void): void {
		const visit = (unit: Unit): void => {
			if (unit.status === "starting" && !(this.strict && this.options.log.firstError)) work(unit);
		};
		if (concurrent) return inParallel(units, waitedFor, visit);
		for (const unit of units) {
			breathe();
			visit(unit);
		}
	}

	private load(unit: Unit): void {
		const { spec } = unit;
		const module = spec[this.side];
		if (!module) return;
		const run = (): unknown => readInitializer(unit, module, this.side);
		const call: SupervisedCall = {
			what: "Initializer",
			subject: spec,
			module,
			label: unit.name,
			timeout: this.timeout,
			run,
		};
		if (!this.await(unit, call)) return;
		const problem = this.options.admit?.(unit) ?? (call.result as Problem | undefined);
		if (problem && isError(problem)) this.fail(unit, problem);
		else if (problem) this.options.log.add(problem);
	}

	private runSteps(units: ReadonlyArray<Unit>, isDue: (order: number) => boolean): void {
		const orders = new Set([INIT]);
		for (const { hooks } of units) if (hooks) for (const { kind } of hooks.steps) orders.add(kind.order);
		for (const order of [...orders].filter(isDue).sort()) {
			this.forEach(units, this.concurrent && order < AFTER_INIT, (unit) => {
				if (unit.hooks) {
					for (const step of unit.hooks.steps) {
						if (step.kind.order === order && unit.status === "starting") this.runStep(unit, step);
					}
				}
				if (order === INIT && unit.status === "starting") unit.initialised = true;
			});
		}
	}

	private runStep(unit: Unit, step: Step): void {
		const start = os.clock();
		step.start = start - this.options.began;
		const [{ name }, run] = [step.kind, this.invokerOf(unit, step)];
		if (name === "AfterInit") this.detach(unit, name, step.hook, run);
		else this.await(unit, this.callOf(unit, name, step.hook, run, this.timeout, false));
		step.seconds = os.clock() - start;
	}

	private invokerOf(unit: Unit, step: Step): () => unknown {
		return () => this.options.invoke(step, this.contextOf(unit));
	}

	private callOf(
		{ spec }: Unit,
		what: string,
		hook: Callback,
		run: () => unknown,
		timeout: number,
		survivable: boolean,
	): SupervisedCall {
		return { what, subject: spec, hook, label: spec.name, folder: spec.folder, timeout, survivable, run };
	}

	private supervise(call: SupervisedCall): Problem | undefined {
		this.awaited.add(call);
		const problem = supervise(call, this.options.log);
		this.awaited.delete(call);
		return problem;
	}

	/** Waits for a call that the package cannot start without. Returns whether it may go on. */
	private await(unit: Unit, call: SupervisedCall): boolean {
		unit.call = call;
		const problem = this.supervise(call);
		unit.call = undefined;
		if (problem && unit.status === "starting") this.fail(unit, problem);
		return unit.status === "starting";
	}

	private fail(unit: Unit, cause: Problem): void {
		const problem = this.options.explain?.(cause) ?? cause;
		problem.isFatal = true;
		unit.status = "failed";
		unit.problem = problem;
		const skipped = this.skipAfter(unit);
		noteSkipped(problem, skipped);
		this.options.log.add(problem);
		this.stop([unit, ...skipped, ...(this.strict ? this.units.filter(isLive) : [])]);
	}

	private skipAfter(unit: Unit): Array<Unit> {
		return skipDependents(unit, ({ spec }) => spec);
	}
}
