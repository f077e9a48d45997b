import { Trove } from "@rbxts/trove";
import { cancelThread, launch } from "../calls/attempt";
import type { Cleanable } from "../types";

/** What a package has asked to have cleaned when it stops. */
export class Scope {
	// A Trove stops at the first cleanup that throws or yields, so each thing has its own.
	private troves = new Array<Trove>();
	private threads = new Array<thread>();
	private sweepAt = 1;
	private cleaned = false;

	constructor(private readonly onError: (failure: string) => void) {}

	add(thing: Cleanable): void {
		if (typeIs(thing, "thread")) {
			this.addThread(thing);
		} else {
			const trove = new Trove();
			trove.add(thing);
			this.troves.push(trove);
		}
		// Something that outlived the package must not leave more behind.
		if (this.cleaned) this.clean();
	}

	/** Ends the threads, and then cleans the rest from the newest. */
	clean(): void {
		const { troves, threads } = this;
		this.cleaned = true;
		this.troves = [];
		this.threads = [];
		for (const thread of threads) cancelThread(thread);
		for (let trove = troves.pop(); trove; trove = troves.pop()) {
			const own = trove;
			launch({ run: () => own.clean() }, (failure) => failure !== undefined && this.onError(failure));
		}
	}

	private addThread(thread: thread): void {
		if (this.threads.push(thread) < this.sweepAt) return;
		// Each player may add one, so the finished ones are dropped now and then.
		this.threads = this.threads.filter((other) => coroutine.status(other) !== "dead");
		this.sweepAt = this.threads.size() * 2 + 1;
	}
}
