//!native
//!optimize 2

// Calls the user's listeners so that one which yields or throws holds up no other, without a thread for each value.
//
// A batch of values is handed to one spare thread, which calls the listener with each in order. If a call yields or
// throws, that thread is left behind and another goes on from the next value.
//
// A new listener hears nothing until its package has started: it waits in `joining` for `admitListeners`.
import { isThenable, launch } from "../calls/attempt";
import type { Call } from "../calls/call";
import { isUnderWay } from "../calls/call-state";
import { createProblem } from "../problems/problem";
import type { List } from "../schema/codec";
import type { Owner } from "./owners";
import { runAside } from "./spare-thread";
import { Summary } from "./summary";

interface Batch {
	/** The index of the first value that no thread has taken. */
	due: number;
	readonly last: number;
	readonly player?: Player;
	readonly values: List;
	readonly listener: Listener;
}

function hearBatch(batch: Batch): void {
	const { player, values, listener } = batch;
	const { callback } = listener;
	for (const index of $range(batch.due, batch.last)) {
		const following = index + 1;
		batch.due = following;
		const result: unknown = player ? callback(player, values[index]) : callback(values[index]);
		if (result !== undefined) listener.follow(result);
		// After a yield, another thread has gone on in the meantime.
		if (batch.due !== following || listener.isOver) return;
	}
}

/** One of the user's functions. Its errors are its package's, and its threads end with that package. */
export class Listener {
	isOver = false;
	private errors?: Summary;
	private readonly label: string;

	constructor(
		readonly owner: Owner,
		/** Such as `listener of Aim`. */
		private readonly what: string,
		readonly callback: Callback,
	) {
		this.label = owner.subject!.name;
	}

	/** Runs `run` on a thread of its own, and waits there for a Promise that it returns. */
	start(run: () => unknown, onEnd?: (call: Call) => void): Call {
		const { subject } = this.owner;
		const call: Call = { state: "ready", what: this.what, run, hook: this.callback, subject, label: this.label };
		launch(call, () => {
			if (call.failure !== undefined) this.report(call.failure);
			onEnd?.(call);
		});
		if (isUnderWay(call)) this.owner.add(call.thread!);
		return call;
	}

	/** A client may be able to make a listener throw at will, so errors are summed up. */
	readonly report = (failure: string): void => {
		const { owner, what } = this;
		this.errors ??= new Summary((text) =>
			owner.report(createProblem("hook-error", { what, error: text }, owner.subject)),
		);
		this.errors.note(failure);
	};

	/** Like `start`, but cheaper, for a call whose result nobody needs. */
	run(call: () => unknown): void {
		if (this.isOver) return;
		const waiting = runAside(this.label, () => this.follow(call()), undefined, this.report);
		if (waiting) this.owner.add(waiting);
	}

	/** Calls the listener with each value from `first` to `last`, after `player` if there is one. Returns how many it heard. */
	hear(player: Player | undefined, values: List, first: number, last: number): number {
		const batch: Batch = { due: first, last, player, values, listener: this };
		while (batch.due <= last && !this.isOver) {
			const waiting = runAside(this.label, hearBatch, batch, this.report);
			if (waiting) this.owner.add(waiting);
		}
		const heard = batch.due - first;
		// A thread that yielded must not take up what is left.
		batch.due = math.huge;
		return heard;
	}

	/** An async listener's error is in its Promise. */
	follow(result: unknown): void {
		if (isThenable(result)) this.start(() => result);
	}
}

/** The listeners that were added, and do not hear messages yet. */
let joining = new Array<{ readonly listener: Listener; readonly listeners: Listeners }>();
const byOwner = new WeakMap<Owner, Set<() => void>>();

/** Returns the function that ends a listener and calls `onStop`, once. The stop of the listener's package calls it too. */
export function stopWithPackage(listener: Listener, onStop: () => void): () => void {
	const { owner } = listener;
	const stop = (): void => {
		if (listener.isOver) return;
		listener.isOver = true;
		byOwner.get(owner)?.delete(stop);
		onStop();
	};
	const known = byOwner.get(owner);
	const stops = (known ?? new Set()).add(stop);
	if (!known) {
		byOwner.set(owner, stops);
		owner.add(() => {
			byOwner.delete(owner);
			for (const stopOne of table.clone(stops)) stopOne();
		});
	}
	return stop;
}

/** The listeners of one message. */
export class Listeners {
	/** Replaced rather than changed, so that a loop over it is stable. */
	active: ReadonlyArray<Listener> = [];
	/** Includes the listeners that are still joining. */
	count = 0;
	hasHadOne = false;

	/** Returns the function that removes the listener. */
	add(listener: Listener): () => void {
		this.count += 1;
		this.hasHadOne = true;
		if (!listener.owner.isIsolated) joining.push({ listener, listeners: this });
		return stopWithPackage(listener, () => {
			this.count -= 1;
			this.active = this.active.filter((other) => other !== listener);
		});
	}

	/** Returns how many values were heard, which is fewer than `count` if the last listener has ended. */
	hear(player: Player | undefined, values: List, count: number): number {
		const { active } = this;
		if (active.size() === 1) return active[0].hear(player, values, 1, count);
		for (const index of $range(1, count)) {
			if (this.active.isEmpty()) return index - 1;
			for (const listener of active) listener.hear(player, values, index, index);
		}
		return count;
	}
}

/**
 * Lets in the listeners whose packages have started. If any came, the caller hands over what has been waiting, before
 * anything newer. All of a boot's listeners come together, which keeps the order of messages across packages.
 */
export function admitListeners(): boolean {
	if (joining.isEmpty()) return false;
	const remaining = joining.filter(({ listener }) => !listener.isOver);
	const due = remaining.filter(({ listener }) => listener.owner.hasStarted());
	joining = remaining.filter(({ listener }) => !listener.owner.hasStarted());
	for (const { listener, listeners } of due) listeners.active = [...listeners.active, listener];
	return !due.isEmpty();
}
