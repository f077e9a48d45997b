import { cancelThread } from "../../calls/threads";
import { MAX_TICKET, type Answer, type Failure } from "../declarations";
import type { Message, MessageSet } from "../message-set";

export const STOPPED = "its package has stopped or restarted";

const WORDS: Record<Failure, string> = {
	rate: "it was called more often than its PerSecond allows",
	busy: "too many of its calls are unanswered",
	malformed: "the server refused its value",
	"missing-instance": "it names an instance that the server does not have",
	handler: "its handler failed, and the server's output says why",
};

/** A reply, or why there is none. */
interface Outcome {
	readonly value?: unknown;
	readonly reason?: string;
}

interface PendingCall {
	readonly message: Message;
	readonly caller: thread;
	readonly timer: thread;
}

const pending = new Map<number, PendingCall>();
let lastTicket = 0;

export function takeTicket(): number {
	lastTicket = (lastTicket + 1) % (MAX_TICKET + 1);
	return lastTicket;
}

export function isPending(ticket: number): boolean {
	return pending.has(ticket);
}

function settle(ticket: number, outcome: Outcome): void {
	const { caller, timer } = pending.get(ticket)!;
	pending.delete(ticket);
	cancelThread(timer);
	if (coroutine.status(caller) === "suspended") task.spawn(caller, outcome);
}

/** Yields. `explainSilence` is asked if the time runs out. */
export function awaitAnswer(message: Message, ticket: number, explainSilence: () => string): Outcome {
	// Tickets come round again only after tens of thousands of calls.
	if (pending.has(ticket)) settle(ticket, { reason: WORDS.busy });
	const timer = task.delay(message.timeout, () => settle(ticket, { reason: explainSilence() }));
	pending.set(ticket, { message, caller: coroutine.running(), timer });
	return coroutine.yield()[0] as Outcome;
}

export function receiveAnswer(message: Message, { ticket, failure, value }: Answer, isFlawed: boolean): void {
	if (pending.get(ticket)?.message !== message) return;
	if (isFlawed) settle(ticket, { reason: "its reply names an instance that this client does not have" });
	else settle(ticket, { value, reason: failure && WORDS[failure] });
}

export function failCalls(set: MessageSet): void {
	for (const [ticket, { message }] of [...pending]) {
		if (message.set === set && pending.has(ticket)) settle(ticket, { reason: STOPPED });
	}
}
