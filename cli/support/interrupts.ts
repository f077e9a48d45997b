import os from "node:os";
import { setTimeout as sleep } from "node:timers/promises";

export const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

const SIGNAL_MILLISECONDS = 10;

function exitUnlessHeard(signal: NodeJS.Signals): void {
	if (process.listenerCount(signal) === 1) process.exit(128 + os.constants.signals[signal]);
}

/**
 * Left to itself, a signal ends Node in the middle of writing a file, and skips the `exit` listeners that end Lune and
 * Studio and remove the scratch folder. A command that listens for the signal too decides for itself when to end.
 */
export function exitWhenInterrupted(): void {
	for (const signal of INTERRUPTS) process.on(signal, exitUnlessHeard);
}

/** For long work that blocks the event loop, where no listener could run. A signal then ends the command at once. */
export function withoutListening<Result>(work: () => Result): Result {
	const listeners = INTERRUPTS.map((signal) => [signal, process.rawListeners(signal)] as const);
	for (const signal of INTERRUPTS) process.removeAllListeners(signal);
	try {
		return work();
	} finally {
		for (const [signal, own] of listeners) for (const listener of own) process.on(signal, listener as () => void);
	}
}

/**
 * Ctrl+C also ends the tool that the command is waiting for, and Node hears of that failure first. Await this before
 * an error is printed, so that an interruption is not reported as a fault of the game's.
 */
export function hearInterrupts(): Promise<void> {
	return sleep(SIGNAL_MILLISECONDS);
}
