import type { Clock } from "./clock";
import { Store, valueOf } from "./data-store";
import { Trouble } from "./trouble";

export interface Where {
	/** `global` by default. */
	readonly scope?: string;
	readonly ordered?: boolean;
}

/** A call of a data store's method by a game. A listing has no key, and a listing of the stores has no store. */
export interface DataStoreCall {
	readonly jobId: string;
	readonly method: string;
	readonly store?: string;
	/** Without its scope. */
	readonly key?: string;
}

/** A read and a write are told of as they happen on the backend, before their answer has come back. */
export type DataStoreStage = "called" | "read" | "stored" | "removed" | "failed";

export interface Disturbance {
	/** The share of calls that fail, from 0 to 1. All of them by default. */
	readonly share?: number;
	/** The share of the failed writes that are stored all the same. None by default. */
	readonly lands?: number;
	/** Seconds that each call takes longer. */
	readonly delay?: number;
	/** How long the disturbance lasts. Until the next `disturb` by default. */
	readonly seconds?: number;
	/** Which calls are disturbed. All of them by default. */
	readonly only?: (call: DataStoreCall) => boolean;
}

/** The data stores of one experience. */
export class DataStores {
	readonly standard = new Map<string, Store>();
	/** The requests that games have sent. Each attempt of an `UpdateAsync` is a read and a write. */
	readonly counts = { reads: 0, writes: 0, lists: 0, removes: 0, bytesWritten: 0, throttled: 0 };
	private readonly ordered = new Map<string, Store>();
	private readonly trouble: Trouble<Disturbance>;

	constructor(private readonly clock: Clock) {
		this.trouble = new Trouble(clock);
	}

	open(name: string, isOrdered = false): Store {
		const stores = isOrdered ? this.ordered : this.standard;
		if (!stores.has(name)) stores.set(name, new Store(name, isOrdered, this.clock));
		return stores.get(name)!;
	}

	get(name: string, key: string, { scope = "global", ordered }: Where = {}): unknown {
		return valueOf(this.open(name, ordered).latest(`${scope}/${key}`));
	}

	set(name: string, key: string, value: unknown, { scope = "global", ordered }: Where = {}): void {
		const store = this.open(name, ordered);
		store.write(`${scope}/${key}`, store.encode(value));
	}

	/** Makes the calls of games fail or slow. */
	disturb(disturbance: Disturbance = {}): void {
		this.trouble.begin(disturbance);
	}

	/** The disturbance of a call that begins now. Without a call, the worst that any call could meet. */
	conditions(call?: DataStoreCall): { readonly share: number; readonly lands: number; readonly delay: number } {
		const trouble = this.trouble.current();
		if (!trouble || (call && trouble.only?.(call) === false)) return { share: 0, lands: 0, delay: 0 };
		return { share: trouble.share ?? 1, lands: trouble.lands ?? 0, delay: trouble.delay ?? 0 };
	}
}
