// Runs a Request's handler for each call, and sends back the answer.
//
// A reply is never dropped, since its handler has already acted. So the player's budget for replies is looked at before
// the handler runs, and while that budget is spent, their calls wait their turn. A handler may yield, and its reply's size
// is not known until then, so each call pays a deposit that is settled when it is answered.
import { isUnderWay } from "../../calls/call-state";
import type { Call } from "../../calls/call";
import { definitionOf, describeError } from "../../calls/trace";
import { explainMisfit } from "../../schema/fit";
import type { Answer, Failure, Question } from "../declarations";
import { BYTES_PER_SECOND, type Usage } from "./limits";
import type { Peer } from "./peer";
import { refuse } from "./refusals";
import type { ServerMessage } from "./server-set";

/** For each player and message. It is the burst of the default rate, which an honest client may use in one frame. */
const MAX_UNANSWERED = 40;

interface QueuedCall {
	readonly peer: Peer;
	readonly message: ServerMessage;
	readonly question: Question;
	/** When its client gives up. */
	readonly deadline: number;
}

/** The calls that wait for a budget of replies to refill, oldest first. No queue is empty. */
const queues = new Map<Usage, Array<QueuedCall>>();

/** Returns the answer's size, or nothing for a misfit. An answer for a player who is no longer heard goes nowhere. */
function sendAnswer(peer: Peer, message: ServerMessage, answer: Answer): number | undefined {
	if (!message.set.audience.has(peer.player)) return 0;
	const packet = peer.packetInOrder();
	const start = packet.size;
	if (!packet.add(message.id, message.answerCodec!, answer)) return undefined;
	message.traffic.Bytes += packet.size - start;
	return packet.size - start;
}

/** The client learns only which of a few things went wrong. */
export function sendFailure(peer: Peer, message: ServerMessage, ticket: number, failure: Failure): void {
	sendAnswer(peer, message, { ticket, failure, value: undefined });
}

function runHandler(peer: Peer, message: ServerMessage, { unanswered, replyBytes }: Usage, question: Question): void {
	const { ticket } = question;
	const [handler] = message.listeners.active;
	const reply = message.reply!;
	const deposit = math.min(reply.MaxBytes, BYTES_PER_SECOND);
	if (replyBytes) replyBytes.left -= deposit;

	const sendReply = (value: unknown): number | undefined => {
		// An answer may go without a value, as a failure does, so nil needs a check of its own.
		const isMissing = value === undefined && reply.findMisfit(value) !== undefined;
		const size = isMissing ? undefined : sendAnswer(peer, message, { ticket, value });
		if (size !== undefined) return size;
		const misfit = explainMisfit(reply, value, "its reply") ?? "its reply does not fit";
		handler.report(describeError(misfit, [definitionOf(handler.callback)]));
	};
	const finish = (ended: Call): void => {
		unanswered.delete(ended);
		const size = ended.failure === undefined ? sendReply(ended.result) : undefined;
		if (size === undefined) sendFailure(peer, message, ticket, "handler");
		if (replyBytes) replyBytes.left = replyBytes.refill() + deposit - (size ?? 0);
	};
	const call = handler.start(() => handler.callback(peer.player, question.value), finish);
	if (isUnderWay(call)) unanswered.add(call);
}

function countUnanswered({ unanswered }: Usage): number {
	// A call whose thread was ended from outside never answers.
	for (const call of unanswered) if (!isUnderWay(call)) unanswered.delete(call);
	return unanswered.size();
}

function canAffordReply({ replyBytes }: Usage): boolean {
	return !replyBytes || replyBytes.refill() > 0;
}

/** Has the message's handler answer one call, now or in its turn. */
export function handleRequest(peer: Peer, message: ServerMessage, question: Question): void {
	const usage = peer.limits.usageOf(message);
	const queue = queues.get(usage);
	if (countUnanswered(usage) + (queue?.size() ?? 0) >= MAX_UNANSWERED) {
		sendFailure(peer, message, question.ticket, "busy");
		refuse(peer, message, "busy");
	} else if (!queue && canAffordReply(usage)) {
		runHandler(peer, message, usage, question);
	} else {
		const queued = { peer, message, question, deadline: os.clock() + message.timeout };
		if (queue) queue.push(queued);
		else queues.set(usage, [queued]);
	}
}

/** Returns false if the queue's oldest call must go on waiting. */
function serveOldest(usage: Usage, queue: Array<QueuedCall>): boolean {
	const { peer, message, question, deadline } = queue[0];
	const isHeard = message.set.audience.has(peer.player);
	const isLate = os.clock() > deadline;
	if (isHeard && !isLate && (message.listeners.active.isEmpty() || !canAffordReply(usage))) return false;
	queue.shift();
	if (queue.isEmpty()) queues.delete(usage);
	if (isHeard && isLate) refuse(peer, message, "bytes");
	else if (isHeard) runHandler(peer, message, usage, question);
	return true;
}

/** To be called each frame. */
export function serveQueuedCalls(): void {
	if (queues.isEmpty()) return;
	for (const [usage, queue] of table.clone(queues)) while (!queue.isEmpty() && serveOldest(usage, queue));
}
