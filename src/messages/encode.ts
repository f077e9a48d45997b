import { createProblem, throwProblem } from "../problems/problem";
import { explainRefusal } from "../schema/fit";
import type { Message } from "./message-set";
import { Writer } from "./wire/writer";

const scratch = new Writer();
const stateScratch = new Writer();

/** An empty writer. Whatever is written to it lasts only until the next call of this function. */
export function borrowWriter(): Writer {
	scratch.clear();
	return scratch;
}

/** States need a second writer: an event may still be in the first when sending it admits a player, who is sent states. */
export function borrowStateWriter(): Writer {
	stateScratch.clear();
	return stateScratch;
}

export function throwValueFault({ set }: Message, fault: string): never {
	throwProblem(createProblem("bad-message-value", { fault }, set.owner?.subject));
}

export function throwMisfit(message: Message, value: unknown): never {
	throwValueFault(message, explainRefusal(message.schema, value, message.name));
}

/** An event's bytes, in the borrowed writer. Throws if the value does not fit. */
export function encodeEvent(message: Message, value: unknown): Writer {
	const writer = borrowWriter();
	if (!writer.append(message.codec, value)) throwMisfit(message, value);
	return writer;
}
