// Both are far below the engine's script timeout, and far above what a usual boot takes.
const BUSY_SECONDS = 1;
const MAX_TURNS = 4000;

let frame = -1;
let frameBegan = 0;
let turns = 0;

/** For long loops to call on each turn. Waits for the next frame once this one has had its share of work. */
export function breathe(): void {
	// `time` stands still within a frame, and `os.clock` does not.
	if (time() !== frame) {
		frame = time();
		frameBegan = os.clock();
		turns = 0;
	} else if (++turns > MAX_TURNS || os.clock() - frameBegan > BUSY_SECONDS) {
		task.wait();
		frame = -1;
	}
}
