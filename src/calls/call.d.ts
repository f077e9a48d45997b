import type { Problem, Subject } from "../problems/problem";

export interface Thenable {
	andThen(onResolved: (value: unknown) => void, onRejected: (reason: unknown) => void): Thenable | undefined;
	finally?(onSettled: () => void): unknown;
	cancel?(): void;
}

/** Where a call stands. `call-state.ts` draws the changes, and is the only file that makes them. */
export type CallState = "ready" | "running" | "detached" | "awaited" | "returned" | "failed" | "aborted";

/** What `call-state.ts` records as a call goes on. */
export interface CallProgress {
	state: CallState;
	/** Set from when the call begins until it returns. Calls that do not yield may share one thread. */
	thread?: thread;
	/** The Promise that the user's function returned, if it returned one. */
	promise?: Thenable;
	/** The line at which the package called `WaitForClient` during this call. The call's Promise may be stuck there. */
	clientWait?: string;
	/** Called once, when the call is over. */
	onEnd?: () => void;
	/** Once "returned": what the function returned, or what its Promise resolved to. */
	result?: unknown;
	/** Once "failed": what the function threw, with the user's file and line. */
	failure?: string;
	/** Once "aborted": why, unless the call was only no longer wanted. */
	problem?: Problem;
}

/** One call into the user's code. */
export interface Call extends Readonly<CallProgress> {
	/** Names the call in messages: `Init`, `Metadata` and so on. */
	readonly what: string;
	readonly run: (call: Call) => unknown;
	/** True where `run` checks the user's work, and returns a Problem to fail the call without throwing. */
	readonly returnsProblem?: boolean;
	/** The package that the call belongs to. */
	readonly subject?: Subject & { readonly folder?: Instance };
	/** The user's function. A Promise that the function returns is waited for. */
	readonly hook?: Callback;
	/** The module that `run` requires. */
	readonly module?: Instance;
	/** The MicroProfiler label and memory category. */
	readonly label?: string;
	/** Seconds that a supervisor waits for the call. Without a timeout, nothing waits. */
	readonly timeout?: number;
	/** Asked during that wait. Once this gives false, the supervisor stops waiting and the call runs on. */
	readonly isWorthWaitingFor?: () => boolean;
	/** True if the package keeps running when this call fails. */
	readonly isSurvivable?: boolean;
	/** True if clients start without waiting for this call, so that the call may wait for a client. */
	readonly mayWaitForClient?: boolean;
	/** Makes the warning for a slow call, in place of the usual one. */
	readonly explainSlow?: (where: string) => Problem;
}
