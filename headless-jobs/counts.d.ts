// The part of protocol.d.ts that `lading test --coverage` adds.

/** A script to play with a counter before each of its statements. */
export interface CountedScript {
	readonly fullName: string;
	readonly original: string;
	readonly text: string;
	/** Its counters are numbered from `first` on. Those of all scripts together begin at 1. */
	readonly first: number;
	readonly count: number;
}

export interface Counts {
	/** How often each counter was passed, on all sides together. */
	readonly hits: ReadonlyArray<number>;
	/** The scripts that were played without their counters. */
	readonly refused: ReadonlyArray<{ readonly first: number; readonly reason: string }>;
}
