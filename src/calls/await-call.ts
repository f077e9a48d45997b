// Waits for a call that has yielded. The wait is never silent: after 5 s a warning says where the call is waiting, and
// at its timeout the call is aborted.
import { createProblem, type Problem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import type { Call } from "./call";
import { abortCall, isOver, isUnderWay, markAwaited, markDetached, markFailed } from "./call-state";
import { findCulprit } from "./culprit";
import { Latch } from "./latch";
import { definitionOf, userFrames } from "./trace";

export const SLOW_SECONDS = 5;
// The engine gives no signal when it ends a thread, so a waiting call's thread is checked this often.
const CHECK_SECONDS = 1;

/** Set by a client's messages. No timeout counts the time for which the server holds a Request until saved data has loaded. */
export const excuses: { isHeldByServer?: () => boolean } = {};

/** Words to follow "waiting" in a message. */
export function whereWaiting(call: Call): string {
	const { promise, clientWait, hook, module, thread } = call;
	if (promise && clientWait !== undefined) {
		return ` for its Promise. WaitForClient, at ${clientWait}, cannot return during the boot`;
	}
	if (promise && hook) return ` for the Promise from ${definitionOf(hook)}`;
	// A module's top level runs on a thread that Lading cannot see.
	const frames = userFrames(thread!);
	if (frames.size() === 0) return module ? ` in ${module.GetFullName()}` : "";
	return ` at ${frames.join(", called from ")}`;
}

/** What has gone wrong so far with a call that has begun. */
export function problemOf(call: Call): Problem | undefined {
	const { what, subject, module, hook, isSurvivable } = call;
	if (!isOver(call) && !isUnderWay(call)) {
		const origin = hook ? ` (${definitionOf(hook)})` : "";
		markFailed(call, `its thread was ended from outside, as by a script timeout${origin}`);
	}
	if (call.failure === undefined) return call.problem;
	const id = isSurvivable ? "hook-error" : module ? "load-error" : "step-error";
	return createProblem(id, { what, error: call.failure }, subject, module && findCulprit(call.failure, module));
}

/** Waits for a call that has begun. Returns what went wrong. */
export function awaitCall(call: Call, timeout: number, log: ProblemLog): Problem | undefined {
	const { what, subject, module } = call;
	const details = (seconds: number) => ({ what, seconds: math.round(seconds * 10) / 10, where: whereWaiting(call) });
	const ended = new Latch();
	markAwaited(call, () => ended.open());
	// `counted` is the part of `waited` that counts toward the timeout.
	let [waited, counted] = [0, 0];
	while (isUnderWay(call) && call.isWorthWaitingFor?.() !== false) {
		if (counted >= timeout) {
			const id = call.isSurvivable ? "hook-timeout" : "timeout";
			abortCall(call, createProblem(id, details(timeout), subject, module));
		} else if (waited === SLOW_SECONDS) {
			log.add(call.explainSlow?.(whereWaiting(call)) ?? createProblem("slow", details(waited), subject, module));
		}
		ended.wait(math.min(CHECK_SECONDS, timeout - counted));
		waited += CHECK_SECONDS;
		if (excuses.isHeldByServer?.() !== true) counted += CHECK_SECONDS;
	}
	markDetached(call);
	return problemOf(call);
}
