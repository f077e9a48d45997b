import type { Problem, Subject } from "../problems/problem";
import type { Latch } from "./latch";

export interface Thenable {
	andThen(onResolved: (value: unknown) => void, onRejected: (reason: unknown) => void): Thenable | undefined;
	finally?(onSettled: () => void): unknown;
	cancel?(): void;
}

/** One call into the user's code. */
export interface Call {
	/** `Init`, `Metadata` and so on. */
	readonly what: string;
	readonly run: (call: Call) => unknown;
	/** The package that it belongs to. */
	readonly subject?: Subject & { readonly folder?: Instance };
	/** The user's function. A Promise that it returns is waited for. */
	readonly hook?: Callback;
	/** The module that `run` requires. */
	readonly module?: Instance;
	/** The MicroProfiler label and memory category. */
	readonly label?: string;
	/** How long it is waited for. Without one, nothing waits. */
	timeout?: number;
	/** Whether the package goes on after a failure here. */
	readonly isSurvivable?: boolean;
	/** Whether clients start without it, so that it may wait for one. */
	mayWaitForClient?: boolean;
	/** A better warning than the usual, for when it is slow. */
	explainSlow?: (where: string) => Problem;

	// A literal that names `thread` and `isOver` has room for them, and need not grow.

	/** Set as it begins. Calls that do not yield may share one. */
	thread?: thread;
	/** Whether no later call may use its thread. */
	ownsThread?: boolean;
	/** Set while the Promise is pending. */
	promise?: Thenable;
	/** Where the package began to wait for a client, which that Promise may be stuck behind. */
	clientWait?: string;
	/** Set while something waits for it. */
	ended?: Latch;
	/** Set to end that wait, and let the call run on. */
	isLeftAlone?: boolean;
	/** Told when it returns or throws. */
	onEnd?: () => void;

	isOver?: boolean;
	/** What it returned, or what its Promise resolved to. */
	result?: unknown;
	/** What it threw, with the user's file and line. */
	failure?: string;
	/** Set by `run`, or by whoever ends it early, where it fails without throwing. */
	problem?: Problem;
}
