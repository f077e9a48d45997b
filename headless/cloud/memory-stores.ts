import { decodeJson } from "../values/json";
import { toStoredText } from "./stored-value";

export interface Item {
	readonly key: string;
	readonly text: string;
	readonly expiresAt: number;
	/** A sorted map's sort key, or a queue's priority. */
	readonly rank?: number | string;
	/** For an item of a queue that has been read. */
	hidden?: { readonly readId: string; readonly endsAt: number };
}

const MAX_KEY = 128;
const MAX_VALUE_BYTES = 32_768;
const MAX_EXPIRATION = 3_888_000;

/** One hash map, sorted map or queue. */
export class MemoryStore {
	/** For keys and ids that must be new. */
	counter = 0;
	private readonly items = new Map<string, Item>();

	constructor(private readonly clock: { readonly now: number }) {}

	find(key: string): Item | undefined {
		const item = this.items.get(key);
		return item && item.expiresAt > this.clock.now ? item : undefined;
	}

	read(key: string): unknown {
		const item = this.find(key);
		return item && decodeJson(item.text);
	}

	/** In the order of their keys. */
	list(): Array<Item> {
		return [...this.items].mapFiltered(([key]) => this.find(key)).sort((left, right) => left.key < right.key);
	}

	/** Whether the key is new. */
	write(key: string, value: unknown, seconds: unknown, rank?: number | string): boolean {
		if (key === "" || key.size() > MAX_KEY) error(`InvalidRequest: A key must have 1 to ${MAX_KEY} characters.`, 0);
		if (!typeIs(seconds, "number") || seconds < 0 || seconds > MAX_EXPIRATION) {
			error(`InvalidExpirationTime: The expiration must be from 0 to ${MAX_EXPIRATION} seconds.`, 0);
		}
		const isNew = !this.find(key);
		this.items.set(key, {
			key,
			text: toStoredText(value, MAX_VALUE_BYTES),
			expiresAt: this.clock.now + seconds,
			rank,
		});
		return isNew;
	}

	remove(key: string): void {
		this.items.delete(key);
	}
}
