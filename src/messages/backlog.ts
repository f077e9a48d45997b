const MAX_BYTES = 256 * 1024;
const MAX_COUNT = 1024;

interface Entry {
	readonly key: defined;
	readonly weight: number;
	readonly retry: () => boolean;
}

/**
 * Messages that must wait, in the order that they came. Each `key` has a bound of its own, so that none crowds out another.
 * An entry weighs its bytes, or at least its share of `MAX_BYTES`, so one sum bounds both the bytes and the count.
 */
export class Backlog {
	private entries = new Array<Entry>();
	private readonly weights = new Map<defined, number>();

	/** Returns whether there was room. `retry` returns true once the entry has been dealt with, one way or another. */
	add(key: defined, bytes: number, retry: () => boolean, maxCount = MAX_COUNT): boolean {
		const used = this.weights.get(key) ?? 0;
		if (used >= MAX_BYTES) return false;
		const weight = math.max(bytes, math.ceil(MAX_BYTES / math.min(maxCount, MAX_COUNT)));
		this.weights.set(key, used + weight);
		this.entries.push({ key, weight, retry });
		return true;
	}

	/** Retries each entry, and keeps those that must wait longer. */
	drain(): void {
		const { entries } = this;
		if (entries.isEmpty()) return;
		this.entries = [];
		this.weights.clear();
		for (const { key, weight, retry } of entries) if (!retry()) this.add(key, weight, retry);
	}
}
