// Starts one side's packages, and decides who is skipped when one fails.
//
// Every form of Initializer becomes a list of steps, each with an order: Init is 1, AfterInit is 2, and Adonis's steps
// bring their own. The boot requires every Initializer, and then runs all packages' steps of one order before any step
// of the next. `begin` covers the orders below AfterInit, and `finish` the rest. A reload calls the same two methods.
import type { Call } from "../calls/call";
import { isOver, markReady } from "../calls/call-state";
import { superviseEach, type Batch } from "../calls/supervise";
import { findDependents, isLive, noteSkipped, skipDependents, type Dependents } from "../package/skip";
import { isError, type Problem } from "../problems/problem";
import type { Side } from "../report";
import type { HookCaller } from "./hook-caller";
import { AFTER_INIT, INIT, type Step } from "./hooks";
import { readInitializer } from "./read-initializer";
import { waitedFor, type RunningPackage } from "./running-package";
import { Stopper, type StopOptions } from "./stopper";

export interface LifecycleOptions extends StopOptions {
	readonly side: Side;
	readonly caller: HookCaller;
	/** The `os.clock` from which steps are timed. */
	readonly began: number;
	/** Asked about each package whose Initializer has an Audience. A problem fails that package. */
	readonly admitAudience?: (pkg: RunningPackage) => Problem | undefined;
}

interface PackageCall extends Call {
	readonly pkg: RunningPackage;
}

interface StepCall extends PackageCall {
	readonly step: Step;
}

/** The package's next step of this order. Once no step of Init's order is left, the package is owed a Shutdown. */
function advance(pkg: RunningPackage, order: number): Step | undefined {
	const { hooks, status } = pkg;
	if (status !== "starting") return undefined;
	if (hooks) for (const step of hooks.steps) if (step.start === undefined && step.kind.order === order) return step;
	if (order === INIT) pkg.initialised = true;
	return undefined;
}

export class Lifecycle {
	/** In start order, then those that never start. */
	packages: ReadonlyArray<RunningPackage> = [];
	concurrent = false;
	/** Whether the first error halts the boot. */
	strict = false;
	private readonly caller: HookCaller;
	private readonly stopper: Stopper;
	/** Every order at which some package has a step. */
	private readonly orders = new Set([INIT, AFTER_INIT]);
	private dependents?: Dependents<RunningPackage>;

	constructor(private readonly options: LifecycleOptions) {
		this.caller = options.caller;
		this.stopper = new Stopper(options.caller, options);
	}

	setPackages(packages: ReadonlyArray<RunningPackage>): void {
		this.packages = packages;
		this.dependents = undefined;
		for (const rank of $range(0, packages.size() - 1)) packages[rank].rank = rank;
	}

	/** Requires the Initializers of the planned packages, and runs their steps below AfterInit. */
	begin(): void {
		// After a reload, a fresh package may need one that failed earlier.
		for (const pkg of this.packages) if (!isLive(pkg)) this.stop(this.skipAfter(pkg));
		const starting = this.packages.filter(({ status }) => status === "planned");
		for (const pkg of starting) pkg.status = "starting";
		this.load(starting);
		this.runSteps(starting, (order) => order < AFTER_INIT);
	}

	/** Runs the remaining steps of the packages that `begin` started. */
	finish(): void {
		const starting = this.packages.filter(({ status }) => status === "starting");
		for (const pkg of starting) pkg.mayResolve = true;
		this.runSteps(starting, (order) => order >= AFTER_INIT);
		for (const pkg of starting) if (pkg.status === "starting") pkg.status = "started";
	}

	/** Fails a package that is still starting, and skips those that need it. */
	fail(pkg: RunningPackage, cause: Problem): void {
		if (pkg.status !== "starting") return;
		const problem = this.caller.explain(pkg, cause);
		problem.isFatal = true;
		pkg.status = "failed";
		pkg.problem = problem;
		const skipped = this.skipAfter(pkg);
		noteSkipped(problem, skipped);
		this.caller.log.add(problem);
		this.stop([pkg, ...skipped, ...(this.strict ? this.packages.filter(isLive) : [])]);
	}

	stop(packages: ReadonlyArray<RunningPackage>): void {
		if (packages.size() === 0) return;
		const chosen = new Set(packages);
		const ordered = this.packages.filter((pkg) => chosen.has(pkg));
		this.stopper.stop(ordered, false);
	}

	stopAll(): void {
		const unstopped = this.packages.filter((pkg) => isLive(pkg) || pkg.initialised || this.stopper.busy.has(pkg));
		this.stopper.stop(unstopped, true);
	}

	private load(packages: ReadonlyArray<RunningPackage>): void {
		const { side, admitAudience } = this.options;
		const { log, timeout } = this.caller;
		const run = (call: Call): Problem | undefined => {
			const pkg = (call as PackageCall).pkg;
			const found = readInitializer(pkg, call.module as ModuleScript, side);
			const { hooks } = pkg;
			if (hooks?.isAdonis) for (const { kind } of hooks.steps) this.orders.add(kind.order);
			const problem = (hooks?.audience && admitAudience?.(pkg)) ?? found;
			if (!problem || isError(problem)) return problem;
			log.add(problem);
		};
		const callFor = (pkg: RunningPackage, spare?: Call): Call | undefined => {
			const module = pkg.info[side];
			if (!module || pkg.status !== "starting" || (this.strict && log.firstError)) return undefined;
			const blank = spare ?? { state: "ready", what: "Initializer", run, returnsProblem: true, timeout };
			const call = blank as Writable<PackageCall>;
			markReady(call);
			call.pkg = pkg;
			call.module = module;
			call.subject = pkg.info;
			call.label = pkg.name;
			return (pkg.call = call);
		};
		const onEnd = (pkg: RunningPackage, _call: Call, problem: Problem | undefined): void => {
			pkg.call = undefined;
			if (problem) this.fail(pkg, problem);
		};
		superviseEach(
			{ items: packages, blockersOf: this.concurrent ? waitedFor : undefined, callFor, onEnd },
			this.caller,
		);
	}

	private runSteps(packages: ReadonlyArray<RunningPackage>, isDue: (order: number) => boolean): void {
		const orders = [...this.orders].filter(isDue).sort();
		for (const order of orders) superviseEach(this.stepsAt(order, packages), this.caller);
	}

	private stepsAt(order: number, packages: ReadonlyArray<RunningPackage>): Batch<RunningPackage> {
		const { caller } = this;
		const { hookArguments, began } = this.options;
		const run = (call: Call): unknown => hookArguments.invoke((call as StepCall).step, (call as StepCall).pkg);
		const callFor = (pkg: RunningPackage, spare?: Call): Call | undefined => {
			const step = this.strict && caller.log.firstError ? undefined : advance(pkg, order);
			if (!step) return undefined;
			const { name, isDetached } = step.kind;
			step.start = os.clock() - began;
			const call = (spare ?? { run }) as Writable<StepCall>;
			markReady(call);
			call.what = name;
			call.pkg = pkg;
			call.step = step;
			call.hook = step.hook;
			call.subject = pkg.info;
			call.label = pkg.name;
			call.timeout = isDetached ? undefined : caller.timeout;
			call.isSurvivable = isDetached === true;
			call.mayWaitForClient = isDetached === true;
			return (pkg.call = call);
		};
		const onEnd = (pkg: RunningPackage, call: Call, problem: Problem | undefined): boolean => {
			const { step } = call as StepCall;
			step.seconds = os.clock() - began - step.start!;
			pkg.call = undefined;
			if (problem && call.isSurvivable) caller.report(pkg, problem);
			else if (problem) this.fail(pkg, problem);
			else if (!isOver(call)) caller.leaveRunning(pkg, call);
			return advance(pkg, order) !== undefined;
		};
		const blockersOf = this.concurrent && order < AFTER_INIT ? waitedFor : undefined;
		return { items: packages, blockersOf, callFor, onEnd };
	}

	private skipAfter(pkg: RunningPackage): Array<RunningPackage> {
		this.dependents ??= findDependents(this.packages);
		return skipDependents(pkg, this.dependents, ({ info }) => info);
	}
}
