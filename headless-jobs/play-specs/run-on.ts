import type { Side } from "../../headless/side";
import { describeFrames, gameFrames } from "../../headless/threads/stack";
import { apply, guarded, pack, type Pack } from "../../headless/values/varargs";
import type { Clock } from "./clock";

const RUN_LIMIT_SECONDS = 120;

/**
 * Calls `work` with `game` on a thread of that side, and lets time pass until it returns. What it throws is thrown here.
 * `call` is the spec's call that this is done for.
 */
export function runOn(clock: Clock, side: Side, call: string, work: Callback): Pack {
	let results: Pack | undefined;
	let failure: string | undefined;
	let thread!: thread;
	side.spawn(() => {
		thread = coroutine.running();
		const noteFailure = (thrown: unknown) => (failure = `${thrown}\n${describeFrames(gameFrames(thread))}`);
		results = apply(guarded(work, noteFailure), pack(side.root.expose()));
	});
	const isOver = () => coroutine.status(thread) === "dead";
	if (!clock.advanceUntil(isOver, RUN_LIMIT_SECONDS)) {
		error(`Waited ${RUN_LIMIT_SECONDS} s for ${call} to return.\n${describeFrames(gameFrames(thread))}`, 0);
	}
	if (failure !== undefined) error(failure, 0);
	return results ?? error(`The thread of ${call} was ended from outside, as by a script timeout.`, 0);
}

/** Like `runOn`, but it lets no time pass. Only what `work` throws before it first yields is thrown here. */
export function startOn(side: Side, work: Callback): void {
	let failure: string | undefined;
	side.spawn(guarded(work, (thrown) => (failure = tostring(thrown))));
	if (failure !== undefined) error(failure, 0);
}
