//!native
//!optimize 2

// Runs the function of an `Update`, and knows which values are being updated right now.
//
// The only way to notice that a function yields is to run it on another thread. Making a thread costs more than a small
// update does, so each level of nested updates has a worker thread, which is used again for as long as functions return.
import { cancelThread } from "../../../calls/threads";

export const enum Outcome {
	Returned,
	Threw,
	Yielded,
	/** The function tried to change the value that it was updating. */
	Clashed,
}

interface Level {
	readonly worker: thread;
	/** Together, these two say which value is being updated. */
	owner?: object;
	key?: unknown;
	hasClashed: boolean;
}

/** From the outermost. Only the first `depth` are in use. */
const levels = new Array<Level>();
let depth = 0;

// What passes between `runUpdate` and a worker. Each is read straight after the switch of threads that follows its write,
// so nested updates can share them. As arguments of `resume` and `yield` they would cost more, on Lune several times more.
let nextChange: Callback | undefined;
let nextDraft: unknown;
let lastReturned: unknown;
/** Tells a worker's own yield from one of the user's. */
let hasReturned = false;

function work(): void {
	while (true) {
		const change = nextChange!;
		// If the user's code has kept this thread and resumes it, no function may run a second time.
		nextChange = undefined;
		lastReturned = change(nextDraft);
		hasReturned = true;
		coroutine.yield();
	}
}

function createLevel(): Level {
	return { worker: coroutine.create(work), hasClashed: false };
}

/** Fails any running update of this value, and returns whether there was one. A nil key means all of the owner's values. */
export function failRunningUpdate(owner: object, key: unknown): boolean {
	for (const index of $range(0, depth - 1)) {
		const level = levels[index];
		const isSameValue =
			level.owner === owner && (key === undefined || level.key === undefined || level.key === key);
		// The script timeout can end an update without letting it tidy up.
		if (!isSameValue || coroutine.status(level.worker) === "dead") continue;
		level.hasClashed = true;
		return true;
	}
	return false;
}

/** Also returns what `change` returned or threw. A function that yields is ended there. */
export function runUpdate(owner: object, key: unknown, change: Callback, draft: unknown): LuaTuple<[Outcome, unknown]> {
	const index = depth;
	if (index > 0 && failRunningUpdate(owner, key)) return $tuple(Outcome.Clashed, undefined);
	let level = levels[index];
	if (level === undefined || coroutine.status(level.worker) !== "suspended") {
		level = createLevel();
		levels[index] = level;
	}
	level.owner = owner;
	level.key = key;
	level.hasClashed = false;
	depth = index + 1;
	nextChange = change;
	nextDraft = draft;
	hasReturned = false;
	const [hasRun, thrown] = coroutine.resume(level.worker) as LuaTuple<[boolean, unknown]>;
	depth = index;
	level.owner = undefined;
	level.key = undefined;

	if (hasReturned) {
		// The function of an outer update has yet to return.
		hasReturned = false;
		return $tuple(level.hasClashed ? Outcome.Clashed : Outcome.Returned, lastReturned);
	}
	cancelThread(level.worker);
	levels[index] = createLevel();
	return $tuple(hasRun ? Outcome.Yielded : Outcome.Threw, thrown);
}
