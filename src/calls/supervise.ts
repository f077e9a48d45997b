import { createProblem, type Problem, type Subject } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import { cancelCall, cancelThread, launch, type Call } from "./attempt";
import { definitionOf, userFrames } from "./trace";

export const SLOW_SECONDS = 5;

/** A call that something waits for. */
export interface SupervisedCall extends Call {
	/** `Init`, `Metadata` and so on. */
	readonly what: string;
	readonly subject?: Subject;
	readonly timeout: number;
	/** Whether the package goes on after a failure here. */
	readonly survivable?: boolean;
	/** Where the package began to wait for a client, which a Promise of this call may be stuck behind. */
	clientWait?: string;
	/** Set while the call is waiting. Ends it at once, with this problem or none. */
	abort?: (problem?: Problem) => void;
}

function whereWaiting({ promise, hook, module, clientWait }: SupervisedCall, thread: thread): string {
	if (promise && clientWait !== undefined) {
		return ` for its Promise. WaitForClient, at ${clientWait}, cannot return during the boot`;
	}
	if (promise && hook) return ` for the Promise from ${definitionOf(hook)}`;
	// A module's top level runs on a thread that we cannot see.
	const frames = userFrames(thread);
	if (frames.size() === 0) return module ? ` in ${module.GetFullName()}` : "";
	return ` at ${frames.join(", called from ")}`;
}

function errorProblem({ what, subject, module, survivable }: SupervisedCall, failure: string): Problem {
	const id = survivable ? "hook-error" : module ? "load-error" : "step-error";
	return createProblem(id, { what, error: failure }, subject, module);
}

/** Makes the call and waits for it, but never silently and never past its timeout. Returns what went wrong. */
export function supervise(call: SupervisedCall, log: ProblemLog): Problem | undefined {
	let finished = false;
	let problem: Problem | undefined;
	const caller = coroutine.running();
	const finish = (outcome?: Problem): void => {
		if (finished) return;
		finished = true;
		problem = outcome;
		if (call.abort && coroutine.status(caller) === "suspended") task.spawn(caller);
	};

	const thread = launch(call, (failure) => finish(failure === undefined ? undefined : errorProblem(call, failure)));
	if (finished) return problem;

	const { what, subject, module, timeout } = call;
	const abort = (outcome?: Problem): void => {
		cancelCall(call);
		finish(outcome);
	};
	const wasKilled = (): boolean => {
		if (coroutine.status(thread) !== "dead") return false;
		const origin = call.hook ? ` (${definitionOf(call.hook)})` : "";
		finish(errorProblem(call, `its thread was ended from outside, as by a script timeout${origin}`));
		return true;
	};
	if (wasKilled()) return problem;

	const details = (seconds: number) => ({
		what,
		seconds: math.round(seconds * 10) / 10,
		where: whereWaiting(call, thread),
	});
	const after = (seconds: number, act: () => void) => task.delay(seconds, () => wasKilled() || act());
	const timeOut = () =>
		abort(createProblem(call.survivable ? "hook-timeout" : "timeout", details(timeout), subject, module));
	const warnSlow = () => log.add(createProblem("slow", details(SLOW_SECONDS), subject, module));
	const slowTimer = timeout > SLOW_SECONDS ? after(SLOW_SECONDS, warnSlow) : undefined;
	const deadline = timeout < math.huge ? after(timeout, timeOut) : undefined;

	call.abort = abort;
	while (!finished) coroutine.yield();
	call.abort = undefined;
	cancelThread(slowTimer);
	cancelThread(deadline);
	return problem;
}
