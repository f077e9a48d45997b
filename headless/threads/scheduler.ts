import { apply, applyAfter, guarded, pack, prepend, rest, type Pack } from "../values/varargs";
import { gameFrames, type Frame } from "./stack";
import { TimerQueue } from "./timer-queue";

/** One run of a script. Once it is stopped, its threads and connections never run again. */
export interface Owner {
	stopped: boolean;
	readonly script: object;
}

export interface Failure {
	readonly thrown: unknown;
	readonly frames: ReadonlyArray<Frame>;
	readonly timedOut: boolean;
}

export interface ThreadState {
	readonly owner?: Owner;
	failure?: Failure;
	/** Takes the place of the usual error report. */
	onFailure?: (failure: Failure) => void;
	memoryCategory?: string;
	/** Set while the thread waits without a deadline. Names the call, for as long as what would end the wait is missing. */
	openWait?: () => string | undefined;
}

interface Deferred {
	readonly work: () => void;
	readonly depth: number;
}

export const FRAME = 1 / 60;

const MAX_DEFER_DEPTH = 80;
const STEPS_BETWEEN_CLOCK_READS = 1024;
const TIMEOUT_MESSAGE = "Script timeout: exhausted allowed execution time";
// Sums of frame lengths fall just short of whole numbers. A smaller margin would vanish once years have been skipped.
const ROUNDING = 1e-5;

/** The threads of one side, on simulated time. */
export class Scheduler {
	now = 0;
	private readonly states = new WeakMap<thread, ThreadState>();
	private readonly timers = new TimerQueue<() => void>();
	private deferred = new Array<Deferred>();
	private deferDepth = 0;
	private nesting = 0;
	private sliceStart = 0;
	/** The script timeout is one budget for a resumption by the engine and all that it resumes in turn. */
	private isOverBudget = false;

	constructor(
		private readonly scriptTimeout: number,
		private readonly report: (failure: Failure, owner?: Owner) => void,
	) {}

	stateOf(thread: thread): ThreadState | undefined {
		return this.states.get(thread);
	}

	currentOwner(): Owner | undefined {
		return this.states.get(coroutine.running())?.owner;
	}

	create(body: Callback, owner: Owner | undefined): thread {
		const state: ThreadState = { owner };
		// Lune's `coroutine.resume` turns what was thrown into a string, so errors are caught inside the thread.
		const thread = coroutine.create(
			guarded(body, (thrown) => {
				state.failure = { thrown, frames: gameFrames(coroutine.running()), timedOut: false };
			}),
		);
		this.states.set(thread, state);
		return thread;
	}

	/** `coroutine.resume`: a failure goes to the caller. */
	transfer(thread: thread, args: Pack): Pack {
		const status = coroutine.status(thread);
		if (status !== "suspended") {
			return pack(false, `cannot resume ${status === "dead" ? "dead" : "non-suspended"} coroutine`);
		}

		const waiter = this.states.get(thread);
		if (waiter) waiter.openWait = undefined;
		if (this.nesting++ === 0) this.sliceStart = lune.scriptClock();
		const results = applyAfter(coroutine.resume, thread, args);
		if (--this.nesting === 0) this.isOverBudget = false;

		const state = this.states.get(thread);
		if (!state) return results;
		// A large weak table is slow to collect.
		if (coroutine.status(thread) === "dead") this.states.delete(thread);
		if (results[1] === false) state.failure ??= { thrown: results[2], frames: [], timedOut: false };
		if (!state.failure) return results;
		if (state.failure.timedOut) coroutine.close(thread);
		if (state.onFailure) state.onFailure(state.failure);
		// The thread's resumer is about to be stopped too, and so cannot report the timeout.
		else if (state.failure.timedOut) this.report(state.failure, state.owner);
		return pack(false, state.failure.thrown);
	}

	/** A resumption by the engine: a failure goes to the output. */
	resume(thread: thread, args: Pack): void {
		if (coroutine.status(thread) !== "suspended") return;
		const state = this.states.get(thread);
		if (state?.owner?.stopped) {
			coroutine.close(thread);
			return;
		}
		this.transfer(thread, args);
		if (state?.failure && !state.failure.timedOut && !state.onFailure) this.report(state.failure, state.owner);
	}

	suspend(): Pack {
		this.stopIfOverBudget();
		return apply(coroutine.yield, pack());
	}

	/** Runs `callback` on a thread of its own, and hands `finish` what `pcall` would give. */
	call(callback: Callback, args: Pack, finish: (succeeded: boolean, results: Pack) => void): void {
		const thread = this.create(() => finish(true, apply(callback, args)), undefined);
		this.states.get(thread)!.onFailure = (failure) => {
			this.report(failure);
			finish(false, pack(failure.thrown));
		};
		this.resume(thread, pack());
	}

	/** Waits for what `begin` passes to its `finish`, as `call` does, and rethrows a failure. */
	awaitCall(begin: (finish: (succeeded: boolean, results: Pack) => void) => void): Pack {
		const caller = coroutine.running();
		let outcome: Pack | undefined;
		let waiting = false;
		begin((succeeded, results) => {
			outcome = prepend(succeeded, results);
			if (waiting) this.resume(caller, pack());
		});
		this.stopIfOverBudget();
		waiting = true;
		while (!outcome) this.suspend();
		const settled = outcome as Pack;
		return settled[1] === true ? rest(settled) : error(settled[2], 0);
	}

	wait(seconds: number): number {
		const thread = coroutine.running();
		const start = this.now;
		this.delay(seconds, () => this.resume(thread, pack(this.now - start)));
		this.stopIfOverBudget();
		return coroutine.yield()[0] as number;
	}

	delay(seconds: number, work: () => void): void {
		// In this order, `max` passes over a NaN.
		this.timers.add(this.now + math.max(2 * ROUNDING, seconds), work);
	}

	/** Calls `work` in each frame from the next on, for as long as it returns true. */
	eachFrame(work: () => boolean): void {
		const again = (): void => {
			if (work()) this.delay(0, again);
		};
		this.delay(0, again);
	}

	/** Calls a script's function that Roblox does not let yield. Gives its results, or nothing if it failed. */
	callWithoutYielding(callback: Callback, args: Pack): Pack | undefined {
		let outcome: Pack | undefined;
		const thread = this.create(() => (outcome = apply(callback, args)), undefined);
		this.resume(thread, pack());
		if (coroutine.status(thread) === "suspended") {
			this.report({ thrown: "Callbacks cannot yield", frames: gameFrames(thread), timedOut: false });
			coroutine.close(thread);
		}
		return outcome;
	}

	defer(work: () => void): void {
		if (this.deferDepth < MAX_DEFER_DEPTH) {
			this.deferred.push({ work, depth: this.deferDepth + 1 });
			return;
		}
		const thrown = `Maximum re-entrancy depth (${MAX_DEFER_DEPTH}) exceeded calling task.defer`;
		this.report({ thrown, frames: gameFrames(coroutine.running()), timedOut: false });
	}

	/** Ends a resumption point. */
	flush(): void {
		while (this.deferred.size() > 0) {
			const batch = this.deferred;
			this.deferred = [];
			for (const { work, depth } of batch) {
				this.deferDepth = depth;
				work();
			}
		}
		this.deferDepth = 0;
	}

	runTimers(): void {
		for (let work = this.takeTimer(); work; work = this.takeTimer()) {
			work();
			this.flush();
		}
	}

	/** How many of the coming frames surely have nothing to run. */
	idleFrames(): number {
		if (!this.deferred.isEmpty()) return 0;
		return math.max(math.floor((this.timers.nextDue() - this.now) / FRAME) - 1, 0);
	}

	noteOpenWait(describe: () => string | undefined): void {
		const state = this.states.get(coroutine.running());
		if (state) state.openWait = describe;
	}

	/** The threads that may yet run again, in no order. */
	threads(): Array<thread> {
		const living = new Array<thread>();
		for (const [thread, { owner }] of this.states) {
			if (coroutine.status(thread) !== "dead" && !owner?.stopped) living.push(thread);
		}
		return living;
	}

	/** Unlike `threads`, this counts those of stopped scripts too, to show a leak. */
	liveThreads(): number {
		let count = 0;
		for (const [thread] of this.states) if (coroutine.status(thread) !== "dead") count++;
		return count;
	}

	/** What instrumented code calls every so many steps, to stop a thread that never yields. Gives that number. */
	createWatchdog(): () => number {
		return () => {
			// Whoever drives the game may call into it between frames.
			if (this.nesting > 0 && lune.scriptClock() - this.sliceStart >= this.scriptTimeout) {
				this.isOverBudget = true;
			}
			this.stopIfOverBudget();
			return STEPS_BETWEEN_CLOCK_READS;
		};
	}

	/** Called as control comes back to game code from a thread that it resumed, which may have spent the budget. */
	stopIfOverBudget(): void {
		if (!this.isOverBudget) return;
		const thread = coroutine.running();
		const state = this.states.get(thread);
		if (!state || !coroutine.isyieldable()) error(TIMEOUT_MESSAGE, 0);
		// Never resumed. On Roblox a `pcall` does catch the error, but the next call or loop throws it again.
		state.failure = { thrown: TIMEOUT_MESSAGE, frames: gameFrames(thread), timedOut: true };
		coroutine.yield();
	}

	private takeTimer(): (() => void) | undefined {
		return this.timers.takeDue(this.now + ROUNDING);
	}
}
