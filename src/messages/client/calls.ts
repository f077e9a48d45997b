// The calls that this client has made and that have no answer yet. Each has a ticket, which its answer brings back.
import { excuses } from "../../calls/await-call";
import { cancelThread } from "../../calls/threads";
import { MAX_TICKET, type Answer, type Failure } from "../declarations";
import type { Message, MessageSet } from "../message-set";

export const STOPPED = "its package has stopped or restarted";
export const SUSPENDED = "this player is no longer in its package's Audience";

const WORDS: Record<Failure, string> = {
	rate: "it was called more often than its PerSecond allows",
	bytes: "this client is over its budget of bytes",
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
	/** Gives the reason to report if the time runs out. */
	readonly explainSilence: () => string;
	/** Absent while the server is holding the call. */
	timer?: thread;
}

const pending = new Map<number, PendingCall>();
/** The ids of the Requests whose calls the server is holding. */
const heldIds = new Set<number>();
let lastTicket = 0;

// A hook may wait for a call through a Promise or a module, so the call's own thread does not show whose wait it is.
excuses.isHeldByServer = () => [...pending].some(([, { message }]) => heldIds.has(message.id));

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

/** Starts the call's timeout afresh, unless the server is holding the call. */
function resetTimer(ticket: number, call: PendingCall): void {
	const { message, explainSilence } = call;
	cancelThread(call.timer);
	call.timer = heldIds.has(message.id)
		? undefined
		: task.delay(message.timeout, () => settle(ticket, { reason: explainSilence() }));
}

export function setHeld(id: number, isHeld: boolean): void {
	if (isHeld) heldIds.add(id);
	else heldIds.delete(id);
	for (const [ticket, call] of pending) if (call.message.id === id) resetTimer(ticket, call);
}

/** Yields until the call is answered, fails or times out. */
export function awaitAnswer(message: Message, ticket: number, explainSilence: () => string): Outcome {
	// Tickets come round again only after tens of thousands of calls.
	if (pending.has(ticket)) settle(ticket, { reason: WORDS.busy });
	const call = { message, caller: coroutine.running(), explainSilence };
	pending.set(ticket, call);
	resetTimer(ticket, call);
	return coroutine.yield()[0] as Outcome;
}

export function receiveAnswer(message: Message, { ticket, failure, value }: Answer, isFlawed: boolean): void {
	if (pending.get(ticket)?.message !== message) return;
	if (isFlawed) settle(ticket, { reason: "its reply names an instance that this client does not have" });
	else settle(ticket, { value, reason: failure && WORDS[failure] });
}

export function failCalls(set: MessageSet, reason: string): void {
	for (const [ticket, { message }] of [...pending]) {
		if (message.set === set && pending.has(ticket)) settle(ticket, { reason });
	}
}
