import { decodeJson } from "../values/json";
import type { Clock } from "./clock";
import { toStoredValue } from "./stored-value";
import type { Users } from "./users";

/** What a write asks for. */
export interface Draft {
	readonly text: string;
	readonly seconds: number;
	/** A sorted map's sort key, or a queue's priority. */
	readonly rank?: number | string;
}

export interface Item extends Draft {
	readonly key: string;
	readonly expiresAt: number;
	/** For an item of a queue that has been read. */
	hidden?: { readonly readId: string; readonly endsAt: number };
}

const MAX_KEY = 128;
const MAX_VALUE_BYTES = 32_768;
const MAX_EXPIRATION = 3_888_000;
const QUOTA_BYTES = 64 * 1024;
const QUOTA_BYTES_PER_USER = 1.2 * 1024;
/** A user who has left adds to the quota for eight more days. */
const QUOTA_SECONDS = 8 * 86_400;

export function checkKey(key: string): string {
	if (key === "") error("InvalidParameter: The key field is required.", 0);
	return key.size() <= MAX_KEY ? key : error("InvalidParameter: The provided key is not valid.", 0);
}

/** Copies what is to be written. Throws for what a memory store cannot hold. */
export function toDraft(value: unknown, seconds: number, rank?: unknown): Draft {
	const { text } = toStoredValue(value) ?? error("InvalidRequest: Unable to convert value to json.", 0);
	if (text.size() > MAX_VALUE_BYTES) error("ItemValueSizeTooLarge: The item value size is too large.", 0);
	if (!(seconds >= 0 && seconds <= MAX_EXPIRATION)) {
		error("InvalidExpirationTime: The field 'expiration' time must be between 0 and 3,888,000.", 0);
	}
	return { text, seconds, rank: typeIs(rank, "number") || typeIs(rank, "string") ? rank : undefined };
}

export function valueOf(item: Draft | undefined): unknown {
	return item && decodeJson(item.text);
}

const bytesOf = (item: Item | undefined): number => (item ? item.key.size() + item.text.size() : 0);

/** One hash map, sorted map or queue. */
export class MemoryStore {
	/** For keys and ids that must be new. */
	counter = 0;
	private readonly items = new Map<string, Item>();

	/** `resize` is told of each change in the bytes that this store takes, and throws if there is no room. */
	constructor(
		private readonly clock: Clock,
		private readonly resize: (bytes: number) => void,
	) {}

	find(key: string): Item | undefined {
		const item = this.items.get(key);
		if (!item || item.expiresAt > this.clock.now) return item;
		this.remove(key);
		return undefined;
	}

	/** In the order of their keys. */
	list(): Array<Item> {
		return [...this.items].mapFiltered(([key]) => this.find(key)).sort((left, right) => left.key < right.key);
	}

	/** Returns whether the key had a value. */
	write(key: string, draft: Draft): boolean {
		const previous = this.find(key);
		const item = { ...draft, key, expiresAt: this.clock.now + draft.seconds };
		this.resize(bytesOf(item) - bytesOf(previous));
		this.items.set(key, item);
		return previous !== undefined;
	}

	remove(key: string): void {
		this.resize(-bytesOf(this.items.get(key)));
		this.items.delete(key);
	}
}

/** The memory stores of one experience, which share one quota of memory. */
export class MemoryStores {
	private readonly stores = new Map<string, MemoryStore>();
	/** What all the stores take, including items that have expired and have not been dropped yet. */
	private bytes = 0;

	constructor(
		private readonly clock: Clock,
		private readonly users: Users,
	) {}

	open(id: string): MemoryStore {
		if (!this.stores.has(id)) this.stores.set(id, new MemoryStore(this.clock, (bytes) => this.resize(bytes)));
		return this.stores.get(id)!;
	}

	private resize(bytes: number): void {
		if (bytes > 0 && !this.hasRoomFor(bytes)) {
			// A listing drops the items that have expired.
			for (const [, store] of this.stores) store.list();
			if (!this.hasRoomFor(bytes)) error("TotalMemoryOverLimit: Exceeded universe-level memory quota.", 0);
		}
		this.bytes += bytes;
	}

	private hasRoomFor(bytes: number): boolean {
		return this.bytes + bytes <= QUOTA_BYTES + QUOTA_BYTES_PER_USER * this.users.countRecent(QUOTA_SECONDS);
	}
}
