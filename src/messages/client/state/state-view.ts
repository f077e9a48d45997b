// What one module's code sees of a State or a StateMap: its current values, its observers, and its `Each` scopes.
//
// A whole run is applied before anyone is told, so that an observer of one entry finds the others current too. Each
// observer remembers the value that it was last given, so it is called once for a change, whenever it was added.
import type * as Scopes from "../../../each/open-scopes";
import { importLazily } from "../../../lazy";
import type { HostedPackage } from "../../../lifecycle/messaging";
import type { Declaration } from "../../declarations";
import { stopWithPackage, type Listener } from "../../listeners";
import { isSame } from "../../wire/plain-values";
import { createContents, type Contents } from "./contents";

interface Observer {
	readonly listener: Listener;
	seen: unknown;
}

interface EachCall {
	readonly scopes: Scopes.OpenScopes<defined>;
	readonly callback: Callback;
}

const NONE: ReadonlyArray<never> = [];

export class StateView {
	private contents: Contents;
	/** The lists are replaced and never changed, so that a loop over one is stable. */
	private readonly observers = new Map<unknown, ReadonlyArray<Observer>>();
	private eachCalls: ReadonlyArray<EachCall> = [];
	/** What `all` returned, until the next change. */
	private snapshot?: ReadonlyMap<unknown, unknown>;

	constructor(private readonly declaration: Declaration & { readonly name: string }) {
		this.contents = createContents(declaration);
	}

	/** New contents, as they are before the server has sent anything. */
	createContents(): Contents {
		return createContents(this.declaration);
	}

	get(key: unknown): unknown {
		return this.contents.shown.get(key);
	}

	all(): ReadonlyMap<unknown, unknown> {
		return (this.snapshot ??= table.freeze(table.clone(this.contents.shown)));
	}

	/** Calls the listener at once. Returns the function that removes it. */
	observe(key: unknown, listener: Listener): () => void {
		const value = this.get(key);
		const observer = { listener, seen: value };
		this.observers.set(key, [...(this.observers.get(key) ?? NONE), observer]);
		const stop = stopWithPackage(listener, () => {
			const others = this.observers.get(key)!.filter((other) => other !== observer);
			if (others.isEmpty()) this.observers.delete(key);
			else this.observers.set(key, others);
		});
		listener.run(() => listener.callback(value));
		return stop;
	}

	each({ pkg, host }: HostedPackage, callback: Callback): Scopes.OpenScopes<defined> {
		const { OpenScopes } = importLazily<typeof Scopes>("each/open-scopes");
		const scopes = new OpenScopes<defined>(pkg, host.caller, `Each of ${this.declaration.name}`, callback);
		if (scopes.isStopped) return scopes;
		const call = { scopes, callback };
		this.eachCalls = [...this.eachCalls, call];
		scopes.onStop = () => (this.eachCalls = this.eachCalls.filter((other) => other !== call));
		for (const [key] of this.all()) this.openScope(call, key!);
		return scopes;
	}

	/** Shows other contents in the place of the present ones. */
	adopt(contents: Contents): void {
		const keys = new Array<defined>();
		for (const [key] of this.contents.shown) keys.push(key!);
		for (const [key] of contents.shown) keys.push(key!);
		this.contents = contents;
		this.announce(keys);
	}

	reset(): void {
		this.adopt(this.createContents());
	}

	/** Tells of the keys whose values may have changed. */
	announce(keys: ReadonlyArray<defined>): void {
		this.snapshot = undefined;
		for (const key of keys) {
			const value = this.get(key);
			// Scopes close first, so that an observer which a scope has added is not called with nil.
			if (value === undefined) for (const { scopes } of this.eachCalls) scopes.remove(key)?.close();
			for (const observer of this.observers.get(key) ?? NONE) {
				const { listener, seen } = observer;
				observer.seen = value;
				if (!isSame(seen, value)) listener.run(() => listener.callback(value, seen));
			}
			if (value !== undefined) for (const call of this.eachCalls) this.openScope(call, key);
		}
	}

	private openScope({ scopes, callback }: EachCall, key: defined): void {
		if (!scopes.isStopped && !scopes.has(key)) scopes.open(key, ({ scope }) => callback(key, scope));
	}
}
