import type { Message } from "./message-set";
import { throwMisfit } from "./mistakes";
import { Writer } from "./wire/writer";

const scratch = new Writer();

/** An empty writer, which is good until the next call of this. */
export function borrowWriter(): Writer {
	scratch.clear();
	return scratch;
}

/** An event's bytes, in the borrowed writer. Throws if the value does not fit. */
export function encodeEvent(message: Message, value: unknown): Writer {
	const writer = borrowWriter();
	if (!writer.append(message.codec, value)) throwMisfit(message, value);
	return writer;
}
