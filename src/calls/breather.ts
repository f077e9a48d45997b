// Far below the engine's script timeout, and far above what a usual boot takes.
const BUSY_SECONDS = 1;

let frame = -1;
let frameBegan = 0;

/** For long loops to call. Waits for the next frame once this one has had a second of work. */
export function breathe(): void {
	// `time` stands still within a frame, and `os.clock` does not.
	if (time() !== frame) {
		frame = time();
		frameBegan = os.clock();
	} else if (os.clock() - frameBegan > BUSY_SECONDS) {
		task.wait();
		frame = -1;
	}
}
