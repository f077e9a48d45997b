// For exploring: the calls of Requests whose handlers are still running. A client gives up on such a call in silence.
import { isUnderWay } from "../../calls/call-state";
import type { UnansweredCall } from "../../messages/declared-message";
import { peers } from "../../messages/server/peers";
import { messagesById } from "../../messages/server/server-set";

/** Only those of players who are still on this server, and in no order. */
export function listUnansweredCalls(): Array<UnansweredCall> {
	const calls = new Array<UnansweredCall>();
	for (const [, message] of messagesById) {
		const { set, name, kind, timeout } = message;
		if (kind !== "Request") continue;
		const declared = { packageName: set.owner?.subject?.name, module: set.module, name, timeout };
		for (const [player, { limits }] of peers) {
			for (const call of limits.usageOf(message).unanswered) {
				if (!isUnderWay(call)) continue;
				calls.push({ ...declared, player, thread: call.thread!, handler: call.hook! });
			}
		}
	}
	return calls;
}
