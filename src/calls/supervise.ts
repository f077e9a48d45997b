// Makes many calls into users' code, in order, so that no call can hang or end the thread that asked for them.
//
// A new thread for each call would be simplest, but threads are most of a boot's cost and few calls ever yield. So one
// worker thread makes call after call. When a call yields, fails or is ended by the engine, the worker is given up to
// that call, a second thread waits for the outcome, and a fresh worker takes whatever is ready. A worker's calls may
// also share one table, which spares a boot a third of its garbage.
import type { Problem } from "../problems/problem";
import type { ProblemLog } from "../problems/problem-log";
import { runApart } from "./apart";
import { attempt } from "./attempt";
import { awaitCall, problemOf } from "./await-call";
import { breathe, isFrameSpent } from "./breather";
import type { Call } from "./call";
import { markDetached } from "./call-state";
import { WorkQueue } from "./work-queue";

export interface Supervision {
	readonly log: ProblemLog;
	/** Starts calls straight from the caller's thread. The caller then yields only if a call does, but shares its script timeout. */
	readonly isInPlace?: boolean;
}

/** A call for each of many items. */
export interface Batch<T> {
	readonly items: ReadonlyArray<T>;
	/** The items that must finish before this one begins. Without `blockersOf`, each item waits for the one before. */
	readonly blockersOf?: (item: T) => ReadonlyArray<T>;
	/**
	 * Makes the item's next call, once the item may begin. Must not yield. `spare` is an earlier call of this batch
	 * that returned without yielding, which may be given to `markReady` and filled in again.
	 */
	readonly callFor: (item: T, spare: Call | undefined) => Call | undefined;
	/**
	 * Told when a call is over, or when a call without a timeout has yielded. May yield only if there is a problem.
	 * Returns true if the item has another call to make.
	 */
	readonly onEnd: (item: T, call: Call, problem: Problem | undefined) => boolean | void;
}

/** For each worker thread, whether clients cannot start until the worker's current call returns. */
const holdsClients = new WeakMap<thread, boolean>();

export function isHoldingClients(thread: thread): boolean {
	return holdsClients.get(thread) === true;
}

/** Makes a batch's calls, and returns when every item has finished. */
export function superviseEach<T extends defined>(batch: Batch<T>, { log, isInPlace }: Supervision): void {
	const { callFor, onEnd } = batch;
	const queue = new WorkQueue(batch.items, batch.blockersOf);
	let currentItem: T | undefined;
	let currentCall: Call | undefined;

	const handBack = (item: T, hasMore: boolean): void => (hasMore ? queue.putBack(item) : queue.finish(item));
	const work = (): void => {
		const thread = coroutine.running();
		let item = queue.take();
		let spare: Call | undefined;
		while (item !== undefined) {
			const call = callFor(item, spare);
			let hasMore = false;
			if (call) {
				currentItem = item;
				currentCall = call;
				holdsClients.set(thread, !call.mayWaitForClient);
				if (!attempt(call, thread) || call.state !== "returned") return;
				currentCall = undefined;
				hasMore = onEnd(item, call, undefined) === true;
				spare = call;
			}
			if (isFrameSpent()) return handBack(item, hasMore);
			if (!hasMore) item = queue.takeAfter(item);
		}
	};
	/** Follows up the call in which the worker stopped, if the worker stopped in one. */
	const takeOver = (): void => {
		const [item, call] = [currentItem!, currentCall];
		if (!call) return;
		currentCall = undefined;
		markDetached(call);
		task.spawn(() => {
			const problem = call.timeout === undefined ? problemOf(call) : awaitCall(call, call.timeout, log);
			handBack(item, onEnd(item, call, problem) === true);
		});
	};
	const runReady = (): void => {
		do {
			task.spawn(work);
			takeOver();
		} while (queue.hasReady() && !isFrameSpent());
	};

	while (queue.awaitReady()) {
		if (isInPlace) runReady();
		else if (!runApart(runReady)) takeOver();
		if (queue.hasReady()) breathe();
	}
}

/** Makes one call and waits for the outcome. Returns what went wrong. */
export function supervise(call: Call, supervision: Supervision): Problem | undefined {
	let outcome: Problem | undefined;
	const onEnd = (_item: Call, _call: Call, problem: Problem | undefined): void => {
		outcome = problem;
	};
	superviseEach({ items: [call], callFor: () => call, onEnd }, supervision);
	return outcome;
}
