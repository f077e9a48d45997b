import { cancelThread, wake } from "./threads";

/** Something that happens once, and that threads can wait for. */
export class Latch {
	isOpen = false;
	private waiting = new Array<thread>();

	open(): void {
		const { waiting } = this;
		this.isOpen = true;
		this.waiting = [];
		for (const thread of waiting) wake(thread);
	}

	wait(seconds = math.huge): void {
		if (this.isOpen) return;
		const thread = coroutine.running();
		this.waiting.push(thread);
		const giveUp = (): void => {
			this.waiting = this.waiting.filter((other) => other !== thread);
			wake(thread);
		};
		const timer = seconds < math.huge ? task.delay(seconds, giveUp) : undefined;
		coroutine.yield();
		cancelThread(timer);
	}
}
