import type { Session } from "../side";
import type { Node } from "../tree/node";
import type { Downlink } from "./downlink";
import type { Mirror } from "./mirrors";
import type { Streamer } from "./streamer";
import { applyBatch, storeInCopy, type Field, type Slot, type WriteBatch } from "./writes";

/** One client's mirror of a server instance, and the way to it. */
export interface Recipient {
	readonly sender: ValueSender;
	readonly mirror: Mirror;
}

function addWrite(batch: WriteBatch, slot: Slot, value: unknown): void {
	const position = batch.slots.size();
	batch.slots[position] = slot;
	batch.values[position] = value;
	slot.batch = batch;
	slot.position = position;
}

/** Only a frame's last write to a field is sent, in the place of the first. */
function replaceWrite(slot: Slot, value: unknown): void {
	slot.batch.values[slot.position] = value;
	(slot.batch.rewritten ??= new Set()).add(slot);
}

/** Sends one client the server's writes of names, properties, attributes and tags: the last of each in a frame. */
export class ValueSender {
	/** The thread that is making a change which came from this client, and which must not be sent back. */
	mutedThread: thread | false = false;
	private latest?: { readonly batch: WriteBatch; readonly deliver: () => void };

	constructor(
		private readonly session: Session,
		private readonly downlink: Downlink,
		/** False and not nil, which Luau would read more slowly. */
		private readonly streamer: Streamer | false,
	) {}

	send(node: Node, mirror: Mirror, field: Field, key: string, value: unknown): void {
		const { mutedThread, streamer, latest } = this;
		const { frame } = this.session;
		if (mutedThread && mutedThread === coroutine.running()) return;
		if (mirror.copiedIn === frame) return storeInCopy(mirror.node, node, field, key);

		const slotName = field === "attribute" ? `@${key}` : key;
		const slot = mirror.slots?.get(slotName);
		if (slot?.batch.frame === frame) return replaceWrite(slot, value);
		if (streamer && !streamer.holds(node)) return;

		const isOpen = latest?.batch.frame === frame && latest.deliver === this.downlink.lastQueued;
		const batch = isOpen ? latest.batch : this.beginBatch(frame);
		if (slot) return addWrite(batch, slot, value);
		const newSlot = { mirror: mirror.node, field, key, batch, position: 0 };
		(mirror.slots ??= new Map()).set(slotName, newSlot);
		addWrite(batch, newSlot, value);
	}

	private beginBatch(frame: number): WriteBatch {
		const batch: WriteBatch = { frame, slots: [], values: [] };
		this.latest = { batch, deliver: () => applyBatch(batch) };
		this.downlink.afterAll(this.latest.deliver);
		return batch;
	}
}
