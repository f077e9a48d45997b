import { runApart } from "../calls/apart";
import { launch } from "../calls/attempt";
import { problemOf, whereWaiting } from "../calls/await-call";
import type { Call } from "../calls/call";
import { cancelCall, isUnderWay, markDetached } from "../calls/call-state";
import { supervise, type Supervision } from "../calls/supervise";
import { describeValue } from "../problems/describe";
import { createProblem, type Problem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import { adviseOnMethod } from "./method-hook";
import type { RunningPackage } from "./running-package";
import { CleanupScope } from "./scope";

/** Calls the code of one side's packages, and reports what goes wrong in that code. */
export class HookCaller implements Supervision {
	/** `Settings.InitTimeout` */
	timeout = math.huge;
	readonly log: ProblemLog;
	readonly isInPlace?: boolean;

	/** `reword` may replace a problem with one that explains the cause better. */
	constructor(
		{ log, isInPlace }: Supervision,
		private readonly reword?: (problem: Problem) => Problem,
	) {
		this.log = log;
		this.isInPlace = isInPlace;
	}

	explain(pkg: RunningPackage, problem: Problem): Problem {
		return adviseOnMethod(this.reword?.(problem) ?? problem, pkg.hooks);
	}

	/** Logs a problem that stops nothing. */
	report(pkg: RunningPackage, cause: Problem | undefined): void {
		if (!cause) return;
		const problem = this.explain(pkg, cause);
		pkg.problem ??= problem;
		this.log.add(problem);
	}

	reportError(pkg: RunningPackage, what: string, failure: string): void {
		this.report(pkg, createProblem("hook-error", { what, error: failure }, pkg.info));
	}

	/** Names a call that has run out of time. The call is not cancelled, but nothing waits for it any longer. */
	reportUnfinished(pkg: RunningPackage, call: Call, seconds: number): void {
		const values = { what: call.what, seconds: math.round(seconds), where: whereWaiting(call) };
		this.report(pkg, createProblem("slow-close", values, pkg.info));
	}

	/** Waits for a hook whose failure stops nothing. Returns the finished call, or nothing after an error or a timeout. */
	await(pkg: RunningPackage, what: string, hook: Callback, run: () => unknown, timeout: number): Call | undefined {
		const call: Call = {
			state: "ready",
			what,
			run,
			hook,
			timeout,
			subject: pkg.info,
			label: pkg.name,
			isSurvivable: true,
		};
		const problem = supervise(call, this);
		this.report(pkg, problem);
		return problem ? undefined : call;
	}

	/** Calls the user's code and does not wait. An error is reported, and the call's thread ends with the package. */
	detach(pkg: RunningPackage, what: string, hook: Callback | undefined, run: () => unknown): void {
		const call: Call = { state: "ready", what, run, hook, subject: pkg.info, label: pkg.name, isSurvivable: true };
		launch(call, () => this.report(pkg, problemOf(call)));
		if (isUnderWay(call)) this.scopeOf(pkg).Add(call.thread!);
	}

	/** Like `detach`, for a step that has begun and yielded. The step's Promise is cancelled with the package too. */
	leaveRunning(pkg: RunningPackage, call: Call): void {
		markDetached(call, () => this.report(pkg, problemOf(call)));
		this.scopeOf(pkg).Add(() => cancelCall(call));
	}

	/** Whether a player is in a package's Audience. Nothing if the hook threw, timed out or gave no plain answer. */
	askAudience(pkg: RunningPackage, player: Player): boolean | undefined {
		const { audience, service } = pkg.hooks!;
		const run = (): unknown => (service ? audience!(service, player) : audience!(player));
		const call = this.await(pkg, "Audience", audience!, run, this.timeout);
		if (!call) return undefined;
		const answer = call.result;
		if (answer === undefined || typeIs(answer, "boolean")) return answer === true;

		const found = describeValue(answer);
		// An Initializer that is a plain table may answer with any truthy value, such as an index from `table.find`.
		if (service || answer === 0) {
			this.report(pkg, createProblem("bad-audience", { found, player: player.Name }, pkg.info));
			return undefined;
		}
		if (!pkg.hasLooseAudience) this.log.add(createProblem("loose-audience", { found }, pkg.info));
		pkg.hasLooseAudience = true;
		return true;
	}

	scopeOf(pkg: RunningPackage): CleanupScope {
		return (pkg.scope ??= new CleanupScope({
			onError: (failure) => this.reportError(pkg, "cleanup", failure),
			waitsForCleanups: false,
		}));
	}

	/** Closes the scopes together. If the script timeout ends one cleanup, the other cleanups still run. */
	closeScopes(scopes: ReadonlyArray<CleanupScope>): void {
		const closeAll = (): void => scopes.forEach((scope) => scope.close());
		if (this.isInPlace || !scopes.some((scope) => scope.hasCleanups())) return closeAll();
		while (!runApart(closeAll));
	}
}
