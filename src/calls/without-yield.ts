import { isThenable } from "./attempt";
import { cancelThread } from "./threads";
import { captureError } from "./trace";

/** An async function counts as "yielded", since the work behind its Promise may yield later. */
export type Ending = "returned" | "threw" | "yielded";

/** Calls a user's function that must not yield. Gives how it ended, and what it returned or threw, with its line. */
export function callWithoutYield(callback: Callback, argument?: unknown): LuaTuple<[Ending, unknown]> {
	// A thread of its own is the only way to notice a yield.
	const thread = coroutine.create(() => xpcall(callback, captureError, argument));
	const [, hasReturned, outcome] = coroutine.resume(thread) as LuaTuple<[boolean, boolean, unknown]>;
	if (coroutine.status(thread) !== "dead" || (hasReturned && isThenable(outcome))) {
		cancelThread(thread);
		return $tuple("yielded" as const, undefined);
	}
	return $tuple(hasReturned ? ("returned" as const) : ("threw" as const), outcome);
}
