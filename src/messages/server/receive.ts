//!native
//!optimize 2

// Everything that a client sends comes in here, and none of it is trusted.
//
// A packet is a row of runs, each holding values of one message. For each run, the player's limits decide how many
// values and how many bytes may be read, before any is. The rest of the run is refused unread, which takes the same time
// whatever its size.
import { readTicket, TICKET_BYTES, type Question } from "../declarations";
import { readRun, type Run } from "../wire/packet";
import { MAX_RESENT_ENTRIES, Word } from "../wire/protocol";
import { readValues, soundValues, type Decoded } from "../wire/read-values";
import type { Allowance } from "./allowance";
import { deliver, serveNewListeners } from "./deliver";
import { releaseFor } from "./hold";
import type { Peer } from "./peer";
import { peerOf } from "./peers";
import { refuse } from "./refusals";
import { sendFailure } from "./requests";
import { catchUp, messagesById, wasGiven, type ServerMessage } from "./server-set";

// What these words take from a player's allowance of waste, from which a refused run takes 1.
const HELLO_COST = 32;
const RESEND_COST = 8;

function refuseAsWaste(peer: Peer, message: ServerMessage | undefined, reason: "malformed" | "audience"): void {
	peer.limits.waste.left -= 1;
	refuse(peer, message, reason);
}

/** Refuses what follows `from` in the run. Where sizes vary, the values are counted as if each took `valueBytes`. */
function refuseUnread(
	peer: Peer,
	message: ServerMessage,
	run: Run,
	from: number,
	reason: "rate" | "bytes",
	valueBytes = message.codec.MaxBytes,
): void {
	const size = run.finish - from;
	message.traffic.Bytes += size;
	peer.limits.waste.left -= 1;
	// An honest client gives each call a run of its own, so every one of its calls is answered.
	if (message.kind === "Request" && size >= TICKET_BYTES) {
		sendFailure(peer, message, readTicket(run.bytes, from), reason);
	}
	refuse(peer, message, reason, math.max(math.round(size / valueBytes), 1));
}

function refuseFlawed(peer: Peer, message: ServerMessage, { values, flaws }: Decoded): void {
	for (const [index, flaw] of flaws!) {
		if (message.kind === "Request") sendFailure(peer, message, (values[index] as Question).ticket, flaw);
		refuse(peer, message, flaw);
	}
}

/** Values that begin before this place can be paid for, however long they turn out to be. */
function affordableUntil(run: Run, maxBytes: number, budget: Allowance): number {
	const left = math.floor(budget.refill());
	// A malformed value may be read past its run, but not past the packet.
	if (left >= buffer.len(run.bytes) - run.start) return run.finish;
	return math.min(run.start + left - maxBytes + 1, run.finish);
}

/** Returns false if the run is malformed, and so the rest of its packet is not worth reading. */
function receiveRun(peer: Peer, message: ServerMessage, run: Run): boolean {
	const { codec, traffic } = message;
	const { rate, bytes } = peer.limits.usageOf(message);
	const maxCount = math.floor(rate.refill());
	const stop = bytes ? affordableUntil(run, codec.MaxBytes, bytes) : run.finish;
	if (maxCount < 1 || stop <= run.start) {
		refuseUnread(peer, message, run, run.start, maxCount < 1 ? "rate" : "bytes");
		return true;
	}

	const [isRead, decoded] = pcall(readValues, codec, run, false, stop, maxCount);
	if (!isRead || decoded.finish > run.finish) {
		// How far the reader got is not known, so the player pays for the most that it could have read.
		const count = math.min(maxCount, math.ceil((stop - run.start) / codec.minBytes));
		rate.left -= count;
		const reach = math.min(stop - 1 + codec.MaxBytes, run.start + count * codec.MaxBytes, buffer.len(run.bytes));
		if (bytes) bytes.left -= reach - run.start;
		refuse(peer, message, "malformed");
		return false;
	}

	const size = decoded.finish - run.start;
	rate.left -= decoded.count;
	if (bytes) bytes.left -= size;
	const [values, count] = soundValues(decoded);
	traffic.Count += count;
	traffic.Bytes += size;
	deliver(peer, message, values, count, size);

	if (decoded.flaws) refuseFlawed(peer, message, decoded);
	if (decoded.finish < run.finish) {
		refuseUnread(
			peer,
			message,
			run,
			decoded.finish,
			decoded.count === maxCount ? "rate" : "bytes",
			size / decoded.count,
		);
	}
	return true;
}

function receivePacket(peer: Peer, packet: buffer, instances: object | undefined): void {
	const { waste } = peer.limits;
	let run: Run | undefined;
	do {
		if (waste.left <= 0) return refuse(peer, undefined, "bytes");
		run = readRun(packet, instances, run);
		const message = run && messagesById.get(run.id);
		if (!run || (message ? message.kind !== "ToServer" && message.kind !== "Request" : !wasGiven(run.id))) {
			return refuseAsWaste(peer, undefined, "malformed");
		}
		if (!message) {
			// The run was sent before a reload, by a schema that may be gone.
			waste.left -= 1;
		} else {
			serveNewListeners();
			releaseFor(peer);
			if (!message.set.audience.has(peer.player)) refuseAsWaste(peer, message, "audience");
			else if (!receiveRun(peer, message, run)) return;
		}
	} while (run.finish < buffer.len(packet) && !peer.hasLeft);
}

function readHandles(list: object): Set<unknown> {
	const handles = new Set<unknown>();
	for (const index of $range(1, MAX_RESENT_ENTRIES)) {
		const handle = rawget(list, index);
		// NaN can be no key of a table.
		if (handle === undefined || handle !== handle) break;
		handles.add(handle);
	}
	return handles;
}

function resend(peer: Peer, id: number, handles: unknown): void {
	const { resends } = peer.limits;
	const message = messagesById.get(id);
	const state = message?.set.audience.has(peer.player) ? message.set.states.get(message) : undefined;
	if (!state || resends.refill() <= 0) return;
	resends.left -= state.sendWhole(peer, typeIs(handles, "table") ? readHandles(handles) : undefined);
}

/** For both remotes. The arguments may be anything at all. */
export function receive(player: Player, first: unknown, second: unknown, third: unknown): void {
	const peer = peerOf(player);
	if (!peer) return;
	const { waste } = peer.limits;
	if (waste.refill() <= 0) return refuse(peer, undefined, "bytes");
	if (typeIs(first, "buffer") && (second === undefined || typeIs(second, "table"))) {
		receivePacket(peer, first, second);
	} else if (first === Word.Hello && typeIs(second, "number")) {
		waste.left -= HELLO_COST;
		peer.hasGreeted = true;
		catchUp(peer);
		peer.say(Word.Synced, second);
	} else if (first === Word.Resend && typeIs(second, "number")) {
		waste.left -= RESEND_COST;
		resend(peer, second, third);
	} else {
		refuseAsWaste(peer, undefined, "malformed");
	}
}
