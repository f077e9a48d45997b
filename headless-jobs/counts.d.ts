// The part of protocol.d.ts that `lading test --coverage` adds.

/** A script to play with a counter before each of its statements. */
export interface CountedScript {
	readonly fullName: string;
	readonly original: string;
	readonly text: string;
	/** Scripts that are made from one file share an id, and so their counts. */
	readonly id: string;
	readonly counters: number;
}

/** By id: how often each counter was passed on all sides together, or why the script was played without them. */
export type Counts = Readonly<Record<string, ReadonlyArray<number> | string>>;
