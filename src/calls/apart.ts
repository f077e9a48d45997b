// The script timeout ends the thread that never yields, and with it every thread that resumed that one. Nothing has
// resumed a deferred thread, so the user's code is run from one, while whoever must survive it waits.

// The engine drops a `task.defer` that is nested 80 deep within a frame. The rest is left for the game's own use.
const MAX_DEFERS = 50;

let frame = -1;
let defers = 0;
const waiting = new WeakSet<thread>();

/** Lets what has been deferred so far run, after deferring `work` too. */
function pass(work?: () => void): void {
	if (time() !== frame) {
		frame = time();
		defers = 0;
	}
	if (++defers > MAX_DEFERS) {
		task.wait();
		frame = -1;
	}
	const thread = coroutine.running();
	const resume = () => coroutine.status(thread) === "suspended" && task.spawn(thread);
	if (work) task.defer(work);
	task.defer(resume);
	coroutine.yield();
}

/** Runs `work`, which must not yield, where a script timeout cannot reach the caller. Returns whether it got to its end. */
export function runApart(work: () => void): boolean {
	let [hasBegun, hasEnded] = [false, false];
	const run = (): void => {
		hasBegun = true;
		work();
		hasEnded = true;
	};
	if (!coroutine.isyieldable()) {
		run();
		return hasEnded;
	}
	waiting.add(coroutine.running());
	pass(run);
	// Roblox does not promise that deferred threads keep their order.
	while (!hasBegun) task.wait();
	waiting.delete(coroutine.running());
	return hasEnded;
}

/** Returns once `thread` has ended, or waits for something slower than `runApart`. */
export function keepPaceWith(thread: thread): void {
	while (waiting.has(thread) && coroutine.status(thread) !== "dead") pass();
}
