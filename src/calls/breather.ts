// Spreads a long loop over frames, so that a very large game's boot cannot reach the script timeout.

// The work that one frame may take. Both limits are far below the script timeout, and far above a usual boot.
const BUSY_SECONDS = 0.5;
const MAX_ITERATIONS = 8000;

let frame = -1;
let frameEnds = 0;
let iterations = 0;

/** A long loop asks this on each iteration. True once this frame has had its share of work. */
export function isFrameSpent(): boolean {
	if (++iterations <= MAX_ITERATIONS && os.clock() <= frameEnds) return false;
	// `time` stands still within a frame. A share that began in an earlier frame is renewed, so one frame may get two shares.
	if (time() === frame) return true;
	frame = time();
	frameEnds = os.clock() + BUSY_SECONDS;
	iterations = 0;
	return false;
}

/** Waits for the next frame once the current frame is spent. */
export function breathe(): void {
	if (!isFrameSpent()) return;
	task.wait();
	frame = -1;
}
