import { isUnderWay, launch } from "../calls/attempt";
import type { Call } from "../calls/call";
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

/** With immediate signals, a thread can close its own scope, and then cannot be cancelled until it has yielded. */
function endThread(thread: thread): void {
	const status = coroutine.status(thread);
	if (status === "running" || status === "normal") task.defer(cancelThread, thread);
	else cancelThread(thread);
}

function cleanUp(thing: Cleanable): unknown {
	if (typeIs(thing, "function")) return thing();
	return typeIs(thing, "Instance") ? thing.Destroy() : cleanupMethodOf(thing as object)!(thing);
}

/** Things to clean when a package stops, or when a player or an instance that it was watching goes. */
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
		// Whatever outlived the scope must not leave more behind.
		if (this.Closed) this.clean(thing);
		else if (typeIs(thing, "thread")) this.addThread(thing);
		else this.things.push(thing);
		return thing;
	}

	/** Ends the threads, and then cleans the rest from the newest. If it is cut short, the next call goes on from there. */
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
		// A cleanup that was ended from outside did not pass the turn on.
		if (this.Closed && this.hasCleanups()) this.close();
		return this.yielded?.find(isUnderWay);
	}

	/** Whether closing it would run any code. */
	hasCleanups(): boolean {
		return this.things.size() > 0;
	}

	private clean(thing: Cleanable): void {
		if (typeIs(thing, "thread")) return endThread(thing);
		if (typeIs(thing, "RBXScriptConnection")) return thing.Disconnect();

		const { owner } = this;
		const hook = typeIs(thing, "function") ? thing : cleanUp;
		const call: Call = { what: "cleanup", hook, run: () => cleanUp(thing) };
		launch(call, () => {
			if (call.failure !== undefined) owner.onError(call.failure);
			if (call.ownsThread) this.close();
		});
		if (!isUnderWay(call)) return;
		this.yielded = [...(this.yielded?.filter(isUnderWay) ?? []), call];
		owner.onYield?.(this);
	}

	private addThread(thread: thread): void {
		if ((this.threads ??= []).push(thread) < this.sweepAt) return;
		// Each player may add one, so the finished ones are dropped now and then.
		this.threads = this.threads.filter((other) => coroutine.status(other) !== "dead");
		this.sweepAt = this.threads.size() * 2 + 1;
	}
}
