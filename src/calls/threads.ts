/** Ends a thread, unless it is over or is the one that asks. */
export function cancelThread(thread: thread | undefined): void {
	if (thread && coroutine.status(thread) === "suspended") pcall(task.cancel, thread);
}

/** Resumes a thread that waits for us, unless it has been ended meanwhile. */
export function wake(thread: thread | undefined): void {
	if (thread && coroutine.status(thread) === "suspended") task.spawn(thread);
}

/** Looks on each frame, for at most `seconds`. Returns whether it came true. */
export function waitUntil(isDone: () => boolean, seconds: number): boolean {
	let waited = 0;
	while (!isDone()) {
		if (waited >= seconds) return false;
		waited += task.wait();
	}
	return true;
}
