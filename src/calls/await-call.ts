import { createProblem, type Problem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import { cancelCall, isUnderWay } from "./attempt";
import type { Call } from "./call";
import { findCulprit } from "./culprit";
import { Latch } from "./latch";
import { definitionOf, userFrames } from "./trace";

export const SLOW_SECONDS = 5;
// Nothing tells of a thread that was ended from outside, so it is looked at this often.
const LOOK_SECONDS = 1;

/** Words to follow "waiting". */
export function whereWaiting({ promise, hook, module, clientWait, thread }: Call): string {
	if (promise && clientWait !== undefined) {
		return ` for its Promise. WaitForClient, at ${clientWait}, cannot return during the boot`;
	}
	if (promise && hook) return ` for the Promise from ${definitionOf(hook)}`;
	// A module's top level runs on a thread that we cannot see.
	const frames = userFrames(thread!);
	if (frames.size() === 0) return module ? ` in ${module.GetFullName()}` : "";
	return ` at ${frames.join(", called from ")}`;
}

/** What went wrong with a call so far. */
export function problemOf(call: Call): Problem | undefined {
	const { what, subject, module, hook, isSurvivable } = call;
	if (!call.isOver && !isUnderWay(call)) {
		const origin = hook ? ` (${definitionOf(hook)})` : "";
		call.failure = `its thread was ended from outside, as by a script timeout${origin}`;
	}
	if (call.failure === undefined) return call.problem;
	const id = isSurvivable ? "hook-error" : module ? "load-error" : "step-error";
	return createProblem(id, { what, error: call.failure }, subject, module && findCulprit(call.failure, module));
}

/** Waits for a call that has begun, but never silently and never past `timeout`. Returns what went wrong. */
export function awaitCall(call: Call, timeout: number, log: ProblemLog): Problem | undefined {
	const { what, subject, module } = call;
	const details = (seconds: number) => ({ what, seconds: math.round(seconds * 10) / 10, where: whereWaiting(call) });
	call.ended = new Latch();
	let waited = 0;
	while (isUnderWay(call) && !call.isLeftAlone) {
		if (waited >= timeout) {
			const problem = createProblem(
				call.isSurvivable ? "hook-timeout" : "timeout",
				details(timeout),
				subject,
				module,
			);
			cancelCall(call);
			return problem;
		}
		if (waited === SLOW_SECONDS) {
			log.add(call.explainSlow?.(whereWaiting(call)) ?? createProblem("slow", details(waited), subject, module));
		}
		call.ended.wait(math.min(LOOK_SECONDS, timeout - waited));
		waited += LOOK_SECONDS;
	}
	return problemOf(call);
}
