import { fieldOf } from "./field-of";
import { errorsSoFar, revealCause } from "./load-cause";
import { definitionOf, describeError, userFrames } from "./trace";

interface Thenable {
	andThen(onResolved: (value: unknown) => void, onRejected: (reason: unknown) => void): Thenable | undefined;
	finally?(onSettled: () => void): unknown;
	cancel?(): void;
}

/** One call into the user's code. */
export interface Call {
	readonly run: () => unknown;
	/** The user's function. A Promise that it returns is waited for. */
	readonly hook?: Callback;
	/** The module that `run` requires. */
	readonly module?: Instance;
	/** The package that the call belongs to. */
	readonly folder?: Instance;
	/** The MicroProfiler label and memory category. */
	readonly label?: string;
	/** Set as it begins. */
	thread?: thread;
	/** Set while the Promise is pending. */
	promise?: Thenable;
	/** What it returned, or what its Promise resolved to. */
	result?: unknown;
}

function isThenable(value: unknown): value is Thenable {
	return typeIs(value, "table") && typeIs(fieldOf(value, "andThen"), "function");
}

/** Waits for the Promise, and returns why it did not resolve. */
function awaitPromise(call: Call, promise: Thenable, hook: Callback): string | undefined {
	const thread = coroutine.running();
	let outcome: { failure?: string } | undefined;
	let waiting = false;
	const settle = (failure?: string): void => {
		if (outcome) return;
		outcome = { failure };
		if (waiting && coroutine.status(thread) === "suspended") task.spawn(thread);
	};
	const fail = (reason: unknown) => settle(describeError(reason, [definitionOf(hook)]));
	const succeed = (value: unknown): void => {
		call.result = value;
		settle();
	};
	promise.andThen(succeed, fail)?.finally?.(() => fail("its Promise was cancelled"));
	waiting = true;
	if (!outcome) coroutine.yield();
	return outcome?.failure;
}

function captureError(thrown: unknown): string {
	return describeError(thrown, userFrames(coroutine.running()));
}

function runToEnd(call: Call): string | undefined {
	const result = call.run();
	if (!call.hook || !isThenable(result)) {
		call.result = result;
		return undefined;
	}
	call.promise = result;
	return awaitPromise(call, result, call.hook);
}

function attempt(call: Call, onFinish: (failure: string | undefined) => void): void {
	call.thread = coroutine.running();
	// Luau has room for only 256 categories, and what Roblox does past that is not documented.
	if (call.label !== undefined) pcall(debug.setmemorycategory, call.label);
	const since = errorsSoFar();
	const [, failure] = xpcall(runToEnd, captureError, call);
	onFinish(failure === undefined ? undefined : revealCause(failure as string, since, call.module, call.folder));
}

/** Makes the call on a thread of its own, and returns that thread once it yields or ends. A failure has the user's file and line. */
export function launch(call: Call, onFinish: (failure: string | undefined) => void): thread {
	const { label } = call;
	// Opened out here, since the engine closes a label when its own thread yields.
	if (label !== undefined) debug.profilebegin(label);
	const thread = task.spawn(attempt, call, onFinish);
	if (label !== undefined) debug.profileend();
	return thread;
}

/** Ends a thread, unless it is over or is the one that asks. */
export function cancelThread(thread: thread | undefined): void {
	if (thread && coroutine.status(thread) === "suspended") pcall(task.cancel, thread);
}

export function cancelCall(call: Call): void {
	cancelThread(call.thread);
	pcall(() => call.promise?.cancel?.());
}
