// A scope holds things to clean when a package stops, or when a player or an instance goes.
//
// Threads end first, so that no loop runs during a save. The rest is cleaned newest first, each cleanup on its own
// thread. In an `Each...` scope, a cleanup that yields pauses the closing, which goes on when that cleanup ends.
import { launch } from "../calls/attempt";
import type { Call } from "../calls/call";
import { isUnderWay } from "../calls/call-state";
import { fieldOf } from "../calls/field-of";
import { cancelThread } from "../calls/threads";
import { expectColon, refuseCall } from "../problems/refuse-call";
import type { Cleanable, Scope } from "../types";

const CLEANUP_METHODS = ["Destroy", "Disconnect", "destroy", "disconnect"];
const CLEANED_TYPES = new Set(["function", "thread", "Instance", "RBXScriptConnection"]);

export interface ScopeOwner {
	readonly onError: (failure: string) => void;
	/** Whether a cleanup that yields holds back the older ones, as a save must hold back the release of its lock. */
	readonly waitsForCleanups: boolean;
	/** Told when a cleanup has yielded. */
	readonly onYield?: (scope: CleanupScope) => void;
}

function cleanupMethodOf(thing: object): Callback | undefined {
	for (const name of CLEANUP_METHODS) {
		const method = fieldOf(thing, name);
		if (typeIs(method, "function")) return method;
	}
	return undefined;
}

export function expectCleanable(call: string, thing: unknown): void {
	if (typeIs(thing, "table") ? cleanupMethodOf(thing) : CLEANED_TYPES.has(typeOf(thing))) return;
	refuseCall(call, "a connection, instance, thread or function", thing);
}

/** With immediate signals, a thread can close its own scope, and a running thread cannot be cancelled until it yields. */
function endThread(thread: thread): void {
	const status = coroutine.status(thread);
	if (status === "running" || status === "normal") task.defer(cancelThread, thread);
	else cancelThread(thread);
}

function cleanUp(thing: Cleanable): unknown {
	if (typeIs(thing, "function")) return thing();
	if (typeIs(thing, "Instance")) return thing.Destroy();
	// An object that has been destroyed already may have dropped its metatable or cleared its fields.
	return cleanupMethodOf(thing as object)?.(thing);
}

export class CleanupScope implements Scope {
	Closed = false;
	private readonly things = new Array<Cleanable>();
	private threads?: Array<thread>;
	private sweepAt = 1;
	private yielded?: Array<Call>;

	constructor(private readonly owner: ScopeOwner) {}

	Add<T extends Cleanable>(thing: T): T {
		expectColon("Scope:Add", this, CleanupScope);
		expectCleanable("Scope:Add", thing);
		// Code that outlived the scope must not leak, so what it adds is cleaned at once.
		if (this.Closed) this.clean(thing);
		else if (typeIs(thing, "thread")) this.addThread(thing);
		else this.things.push(thing);
		return thing;
	}

	/** Safe to call again: a closing that was paused or cut short goes on from where it stopped. */
	close(): void {
		const { things, threads, owner } = this;
		this.Closed = true;
		this.threads = undefined;
		if (threads) for (const thread of threads) endThread(thread);
		while (things.size() > 0 && !(owner.waitsForCleanups && this.yielded?.some(isUnderWay))) {
			this.clean(things.pop()!);
		}
	}

	/** A cleanup that has yielded, and has not finished. */
	findWaiting(): Call | undefined {
		// If the engine ended a cleanup's thread, that cleanup could not resume the closing.
		if (this.Closed && this.hasCleanups()) this.close();
		return this.yielded?.find(isUnderWay);
	}

	/** Whether closing the scope would run any code. */
	hasCleanups(): boolean {
		return this.things.size() > 0;
	}

	private clean(thing: Cleanable): void {
		if (typeIs(thing, "thread")) return endThread(thing);
		if (typeIs(thing, "RBXScriptConnection")) return thing.Disconnect();

		const { owner } = this;
		const hook = typeIs(thing, "function") ? thing : cleanUp;
		const call: Call = { state: "ready", what: "cleanup", hook, run: () => cleanUp(thing) };
		let hasYielded = false;
		launch(call, () => {
			if (call.failure !== undefined) owner.onError(call.failure);
			if (hasYielded) this.close();
		});
		if (!isUnderWay(call)) return;
		hasYielded = true;
		this.yielded = [...(this.yielded?.filter(isUnderWay) ?? []), call];
		owner.onYield?.(this);
	}

	private addThread(thread: thread): void {
		if ((this.threads ??= []).push(thread) < this.sweepAt) return;
		// Each player may add a thread, so finished threads are dropped now and then.
		this.threads = this.threads.filter((other) => coroutine.status(other) !== "dead");
		this.sweepAt = this.threads.size() * 2 + 1;
	}
}
