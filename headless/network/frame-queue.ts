/** Work that is on its way, by the frame in which it arrives. Work for one frame keeps its order. */
export class FrameQueue {
	private readonly byFrame = new Map<number, Array<() => void>>();

	/** `upcoming` is the first frame that has not been delivered. */
	constructor(private upcoming: number) {}

	add(frame: number, work: () => void): void {
		const due = math.max(frame, this.upcoming);
		const batch = this.byFrame.get(due);
		if (batch) batch.push(work);
		else this.byFrame.set(due, [work]);
	}

	deliver(frame: number): void {
		while (this.upcoming <= frame) {
			const batch = this.byFrame.get(this.upcoming);
			if (batch) for (const work of batch) work();
			this.byFrame.delete(this.upcoming++);
		}
	}
}
