import { Backlog } from "../backlog";
import type { Answer } from "../declarations";
import { admitListeners } from "../listeners";
import { gaps, overflows } from "../losses";
import { detachRun, readRun, type Run } from "../wire/packet";
import { Word, type Opening } from "../wire/protocol";
import { readValues, soundValues } from "../wire/read-values";
import { receiveAnswer } from "./calls";
import { close, inlets, open } from "./client-set";

/** Events that nothing listens to yet, as they came. */
const unheard = new Backlog();
let syncedTicket = 0;

export function isSynced(ticket: number): boolean {
	return syncedTicket >= ticket;
}

/** Hands what has been waiting to the listeners that have come since. */
export function serveNewListeners(): void {
	if (admitListeners()) unheard.drain();
}

/** False if it has to wait. */
function receiveRun(run: Run): boolean {
	const inlet = inlets.get(run.id);
	if (!inlet) return true;
	const { state, message } = inlet;
	if (state) {
		state.receive(run);
		return true;
	}
	if (!message || (message.kind === "ToClient" && message.listeners.active.isEmpty())) return false;

	const decoded = readValues(message.answerCodec ?? message.codec, run, true, run.finish, run.finish - run.start);
	if (message.kind === "Request") {
		for (const place of $range(1, decoded.count)) {
			receiveAnswer(message, decoded.values[place] as Answer, decoded.flaws?.has(place) === true);
		}
	} else {
		const [values, count] = soundValues(decoded, decoded.count);
		if (count < decoded.count && !message.isUnreliable) gaps.note(message.name, decoded.count - count);
		message.listeners.hear(undefined, values, count);
	}
	return true;
}

function keep(run: Run): void {
	const own = detachRun(run);
	if (unheard.add(own.id, own.finish, () => receiveRun(own))) return;
	overflows.note(`${inlets.get(own.id)!.name}, which nothing on this client listens to`);
}

export function receive(isReliable: boolean, first: unknown, second: unknown): void {
	if (typeIs(first, "buffer")) {
		let run: Run | undefined;
		do {
			run = readRun(first, second as object | undefined, run)!;
			serveNewListeners();
			if (!receiveRun(run) && isReliable) keep(run);
		} while (run.finish < buffer.len(first));
	} else if (first === Word.Open) {
		open(second as Opening);
	} else if (first === Word.Close) {
		close(second as string);
		unheard.drain();
	} else if (first === Word.Synced) {
		syncedTicket = second as number;
	}
}
