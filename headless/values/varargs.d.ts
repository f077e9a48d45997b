/** Luau's `...` as a table: `n` counts nils too. */
export interface Pack {
	readonly n: number;
	/** From 1. */
	[position: number]: unknown;
}

export function pack(...values: Array<unknown>): Pack;
export function apply(callback: Callback, args: Pack): Pack;
export function applyAfter(callback: Callback, first: unknown, args: Pack): Pack;
export function prepend(first: unknown, values: Pack): Pack;
/** All but the first. */
export function rest(values: Pack): Pack;
/** A function that takes and returns any number of values. */
export function variadic(body: (args: Pack) => Pack | void): Callback;
/** A function that takes any number of values, and returns one. Exactly `count` go to `plain`, which needs no table. */
export function packingUnless(count: number, plain: Callback, body: (args: Pack) => unknown): Callback;
export function convertFirst(convert: (first: unknown) => unknown, callback: Callback): Callback;
/** `callback` under `xpcall`, without the leading boolean. */
export function guarded(callback: Callback, onError: (thrown: unknown) => void): Callback;
