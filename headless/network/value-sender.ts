import type { Side } from "../side";
import type { Node } from "../tree/node";
import type { Downlink } from "./downlink";
import type { Mirrors } from "./mirrors";
import type { Scope } from "./scope";
import { storeInCopy, WriteBatch, type Field } from "./writes";

/** Sends one client the server's writes of names, properties, attributes and tags: the last of each in a frame. */
export class ValueSender {
	private batch?: WriteBatch;

	constructor(
		private readonly side: Side,
		private readonly mirrors: Mirrors,
		private readonly scope: Scope,
		private readonly downlink: Downlink,
	) {}

	send(node: Node, field: Field, key: string, value: unknown): void {
		const mirror = this.mirrors.of(node);
		if (!mirror) return;
		const { frame } = this.side.session;
		if (mirror.copiedIn === frame) return storeInCopy(mirror.node, node, field, key);

		const slots = (mirror.slots ??= new Map());
		const slotName = field === "attribute" ? `@${key}` : key;
		let slot = slots.get(slotName);
		if (!slot) slots.set(slotName, (slot = { mirror: mirror.node, field, key, batch: undefined, position: 0 }));
		if (slot.batch?.frame === frame) return slot.batch.replace(slot, value);
		if (!this.scope.includesMirrored(node, mirror)) return;

		let { batch } = this;
		if (batch?.frame !== frame || batch.apply !== this.downlink.lastQueued) {
			this.batch = batch = new WriteBatch(frame);
			this.downlink.afterAll(batch.apply);
		}
		batch.add(slot, value);
	}
}
