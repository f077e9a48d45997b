import type { Side } from "../side";
import { FrameQueue } from "./frame-queue";

/** Decides in which frame each of the server's changes reaches one client, and holds the changes until then. */
export class Downlink {
	/** The work that was queued last. Whoever queued it may add to it in the same frame, and keep the order. */
	lastQueued?: () => void;
	private readonly inFlight: FrameQueue;
	private lastArrival = 0;

	constructor(
		private readonly side: Side,
		readonly latencyFrames: number,
	) {
		this.inFlight = new FrameQueue(side.session.frame + 1);
	}

	/** The first frame in which what is sent now can arrive without overtaking anything. */
	nextInOrder(): number {
		return math.max(this.lastArrival, this.side.session.frame + 1 + this.latencyFrames);
	}

	/** Runs `work` on the client in that frame, which may be before earlier work has arrived. */
	schedule(frame: number, work: () => void): void {
		this.lastArrival = math.max(this.lastArrival, frame);
		this.lastQueued = work;
		this.inFlight.add(frame, work);
	}

	/** Runs `work` on the client once everything sent so far has arrived. */
	afterAll(work: () => void): void {
		this.schedule(this.nextInOrder(), work);
	}

	isEmpty(): boolean {
		return this.inFlight.isEmpty();
	}

	deliver(): void {
		const { side, inFlight } = this;
		if (inFlight.isEmpty()) inFlight.deliver(side.session.frame);
		else side.receive(() => inFlight.deliver(side.session.frame));
	}
}
