import { createDatatype, createUserdata, notAMember, notImplemented } from "../values/userdata";
import { variadic, type Pack } from "../values/varargs";
import type { Owner, Scheduler } from "./scheduler";

/** What the signals of one side share. */
export interface SignalHost {
	readonly scheduler: Scheduler;
	connections: number;
	/** Whether the handlers of the event with this name are deferred. */
	defers(event: string): boolean;
	log(kind: "error", text: string): void;
}

interface Listener {
	readonly run: (args: Pack) => void;
	readonly owner?: Owner;
	readonly once: boolean;
	connected: boolean;
	/** Set by `Disconnect`, which unlike `Destroy` also drops calls already queued. */
	cancelled: boolean;
}

/** How often a signal's handlers may fire it in turn. The first is documented, and the second was recorded. */
const MAX_DEFERRED_DEPTH = 10;
const MAX_IMMEDIATE_DEPTH = 6;

/** An RBXScriptSignal. */
export class Signal {
	/** Called after each connection, for remotes to hand over their backlog. */
	onConnect?: () => void;
	/** Set once the signal will never fire again: how a report names a wait for the signal. */
	spentWait?: string;
	/** Set if the scripts of this side may not listen to the signal: the error that they get. */
	refusal?: string;
	/** Set if each of several listeners gets arguments of its own. */
	copyArguments?: (args: Pack) => Pack;
	/** A field and not a method, since every frame asks this of several signals. */
	hasListeners = false;
	private listeners = new Array<Listener>();
	private depth = 0;
	private proxy?: object;

	constructor(
		private readonly host: SignalHost,
		readonly name: string,
	) {}

	fire(args: Pack): void {
		const { host, listeners } = this;
		if (listeners.size() === 0) return;
		const depth = this.depth + 1;
		const isDeferred = host.defers(this.name);
		if (depth > (isDeferred ? MAX_DEFERRED_DEPTH : MAX_IMMEDIATE_DEPTH)) {
			return host.log("error", `Maximum event re-entrancy depth exceeded for ${this.name}`);
		}

		// Newest first. The list is replaced rather than changed, so this one is stable.
		for (const index of $range(listeners.size() - 1, 0, -1)) {
			const listener = listeners[index];
			if (listener.owner?.stopped) this.cancel(listener);
			if (!listener.connected) continue;
			if (listener.once) this.remove(listener);
			const own = index > 0 && this.copyArguments ? this.copyArguments(args) : args;
			if (isDeferred) host.scheduler.defer(() => this.deliver(listener, own, depth));
			else this.deliver(listener, own, depth);
		}
	}

	/** For the engine's own use: `run` is given no thread. Returns the function that disconnects. */
	listen(run: (args: Pack) => void): () => void {
		const listener = this.add(run, false);
		return () => this.cancel(listener);
	}

	disconnectAll(): void {
		for (const listener of this.listeners) this.remove(listener);
	}

	expose(): object {
		if (this.proxy) return this.proxy;
		const Connect = (_: unknown, callback: unknown) => this.connect(callback, false);
		const Once = (_: unknown, callback: unknown) => this.connect(callback, true);
		const ConnectParallel = () => notImplemented("RBXScriptSignal.ConnectParallel");
		const Wait = variadic(() => {
			const thread = coroutine.running();
			if (this.refusal !== undefined) error(this.refusal, 0);
			this.add((args) => this.host.scheduler.resume(thread, args), true);
			this.host.scheduler.noteOpenWait(() => this.spentWait);
			return this.host.scheduler.suspend();
		});
		const members = { Connect, Once, Wait, ConnectParallel, connect: Connect, wait: Wait };
		this.proxy = createDatatype("RBXScriptSignal", members, `Signal ${this.name}`);
		return this.proxy;
	}

	private deliver(listener: Listener, args: Pack, depth: number): void {
		if (listener.cancelled) return;
		const outer = this.depth;
		this.depth = depth;
		listener.run(args);
		this.depth = outer;
	}

	private connect(callback: unknown, once: boolean): object {
		if (!typeIs(callback, "function")) error("Attempt to connect failed: Passed value is not a function", 0);
		if (this.refusal !== undefined) error(this.refusal, 0);
		const { scheduler } = this.host;
		const owner = scheduler.currentOwner();
		const listener = this.add((args) => scheduler.resume(scheduler.create(callback, owner), args), once);
		const disconnect = () => this.cancel(listener);
		return createUserdata({
			engineType: "RBXScriptConnection",
			target: listener,
			__index: (_, key) => {
				if (key === "Connected") return listener.connected;
				return key === "Disconnect" || key === "disconnect"
					? disconnect
					: notAMember(key, "RBXScriptConnection");
			},
			__tostring: () => "Connection",
		});
	}

	private add(run: (args: Pack) => void, once: boolean): Listener {
		const listener = { run, once, owner: this.host.scheduler.currentOwner(), connected: true, cancelled: false };
		this.listeners = table.clone(this.listeners);
		this.listeners.push(listener);
		this.hasListeners = true;
		this.host.connections++;
		this.onConnect?.();
		return listener;
	}

	private cancel(listener: Listener): void {
		listener.cancelled = true;
		this.remove(listener);
	}

	private remove(listener: Listener): void {
		if (!listener.connected) return;
		listener.connected = false;
		this.listeners = this.listeners.filter((other) => other !== listener);
		this.hasListeners = !this.listeners.isEmpty();
		this.host.connections--;
	}
}
