// The life of a call into the user's code. Every change to a call is made in this file.
//
//   ready ──> running ──> detached <──> awaited
//                └───────────┴────────────┴──> returned, failed or aborted
//
// ready      The call has not begun. A call that returned without ever yielding may be made ready again, as another call.
// running    The call has not yielded, and borrows a thread that the next call may use.
// detached   The thread now belongs to this call, and nothing waits for the call.
// awaited    As detached, but a supervisor waits, with a timeout.
// failed     The function threw, its Promise was rejected, or the engine ended its thread.
// aborted    Lading ended the call: at a timeout, because its package stopped, or over a Problem that `run` returned.
import type { Problem } from "../problems/problem";
import type { Call, CallProgress, CallState, Thenable } from "./call";
import { cancelThread } from "./threads";

export function isOver({ state }: Call): boolean {
	return state === "returned" || state === "failed" || state === "aborted";
}

/** True from the call's start until the call is over, or until the engine has ended its thread. */
export function isUnderWay(call: Call): boolean {
	return call.state !== "ready" && !isOver(call) && coroutine.status(call.thread!) !== "dead";
}

/** Readies a new call, or one that returned without yielding. Nothing refers to the latter, so its table can be used again. */
export function markReady(call: CallProgress): void {
	call.state = "ready";
	call.result = undefined;
	call.promise = undefined;
	call.clientWait = undefined;
}

export function markRunning(call: CallProgress, thread: thread): void {
	call.state = "running";
	call.thread = thread;
}

export function markPromised(call: CallProgress, promise: Thenable): void {
	call.promise = promise;
}

export function markClientWait(call: CallProgress, line: string): void {
	call.clientWait = line;
}

/** Gives the call its thread for good. Nothing waits for the call, and `onEnd` is told when the call is over. */
export function markDetached(call: Call, onEnd?: () => void): void {
	if (!isOver(call)) follow(call, "detached", onEnd);
}

export function markAwaited(call: Call, onEnd: () => void): void {
	if (!isOver(call)) follow(call, "awaited", onEnd);
}

/** For a call that has not begun. `onEnd` is told when the call is over, whether or not the call yields. */
export function setOnEnd(call: CallProgress, onEnd: () => void): void {
	call.onEnd = onEnd;
}

function follow(call: CallProgress, state: CallState, onEnd: (() => void) | undefined): void {
	call.state = state;
	if (onEnd) call.onEnd = onEnd;
}

export function markReturned(call: CallProgress, result: unknown): void {
	// A call that was aborted from its own thread still reaches its end.
	if (call.state === "aborted") return;
	call.state = "returned";
	// Free the thread's memory, since an `Each...` scope keeps its call for as long as the scope is open.
	call.thread = undefined;
	if (result !== undefined) call.result = result;
	call.onEnd?.();
}

export function markFailed(call: CallProgress, failure: string): void {
	if (call.state === "aborted") return;
	call.state = "failed";
	call.failure = failure;
	call.onEnd?.();
}

export function markAborted(call: CallProgress, problem: Problem | undefined): void {
	call.state = "aborted";
	call.problem = problem;
	call.onEnd?.();
}

/** Ends the thread and the Promise of a call that is still under way. */
export function cancelCall(call: Call): void {
	if (isOver(call)) return;
	cancelThread(call.thread);
	pcall(() => call.promise?.cancel?.());
}

/** Ends a call that a supervisor is waiting for. Returns false, and does nothing, for any other call. */
export function abortCall(call: Call | undefined, problem?: Problem): boolean {
	if (call?.state !== "awaited") return false;
	cancelCall(call);
	markAborted(call, problem);
	return true;
}
