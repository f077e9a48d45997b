//!native
//!optimize 2

// The server's entries of a StateMap, each checked and frozen. A change costs the size of its entry, however many entries
// there are. The sender is told of each change just before the change is made here.
import { describeValue } from "../../problems/describe";
import { refuseCall } from "../../problems/refuse-call";
import { explainRefusal } from "../../schema/fit";
import { throwValueFault } from "../encode";
import { MISFIT } from "./frozen/freeze";
import { FrozenValues } from "./frozen/frozen-values";
import { Outcome, runUpdate } from "./frozen/running-updates";
import type { Peer } from "./peer";
import { StateMapSender } from "./state-map-sender";
import type { CountedMessage } from "./traffic";

export class ServerStateMap {
	private readonly frozen: FrozenValues;
	private readonly sender: StateMapSender;
	private readonly values = new Map<unknown, unknown>();
	private size = 0;

	constructor(
		private readonly message: CountedMessage,
		private readonly audience: ReadonlyMap<Player, Peer>,
	) {
		const { name, set, schema } = message;
		this.sender = new StateMapSender(message, audience, this.values);
		this.frozen = new FrozenValues(schema, {
			nameOf: (key) => (key === undefined ? name : `${name}[${describeValue(key)}]`),
			subject: () => set.owner?.subject,
		});
	}

	get(key: unknown): unknown {
		const value = this.values.get(key);
		return value === undefined ? undefined : this.frozen.thaw(value);
	}

	all(): Map<unknown, unknown> {
		const { thaw } = this.frozen;
		const copy = table.clone(this.values);
		for (const [key, value] of this.values) copy.set(key, thaw(value));
		return copy;
	}

	/** Without `players`, an entry keeps the list that it has. */
	set(key: unknown, given: unknown, players: ReadonlyArray<Player> | undefined): void {
		const { frozen, sender, values } = this;
		const old = values.get(key);
		if (old === undefined) this.expectRoomFor(key);
		frozen.expectNoUpdate(key);
		const mayBeQuick = old !== undefined && !players && type(given) === "table";
		let value = mayBeQuick ? sender.checkAndSend(key, old, given) : undefined;
		if (value === undefined) {
			value = frozen.freeze(given, old);
			if (value === MISFIT) throwValueFault(this.message, frozen.explain(key, given));
			if (old === undefined) {
				this.size += 1;
				sender.noteNewEntry(key);
			}
			if (players) sender.sendToNewList(key, old, value, players);
			else if (value !== old) sender.sendChange(key, old, value);
		}
		values.set(key, value);
	}

	update(key: unknown, change: Callback): void {
		const { frozen, sender, values } = this;
		const old = values.get(key);
		if (old === undefined) refuseCall(`${this.message.name}:Update`, "the key of an entry", key);
		const draft = frozen.thaw(old);
		const [outcome, returned] = runUpdate(frozen, key, change, draft);
		if (outcome !== Outcome.Returned) frozen.fail(key, outcome, returned);
		// A table that the function returns may be a mistake, which `settle` looks into.
		let value = type(returned) === "table" ? undefined : sender.checkAndSend(key, old, draft);
		if (value === undefined) {
			value = frozen.settle(key, old, draft, returned);
			if (value !== old) sender.sendChange(key, old, value);
		}
		values.set(key, value);
	}

	remove(key: unknown): void {
		const old = this.values.get(key);
		if (old === undefined) return;
		this.frozen.expectNoUpdate(key);
		this.sender.sendRemoval(key, old);
		this.values.delete(key);
		this.size -= 1;
	}

	clear(): void {
		this.frozen.expectNoUpdate(undefined);
		if (this.size === 0) return;
		this.reset();
		for (const [, peer] of this.audience) this.sendWhole(peer);
	}

	reset(): void {
		this.values.clear();
		this.size = 0;
		this.sender.reset();
	}

	/** Sends all that the player may see, or of that only the `handles`. Returns the cost, as a number of bytes. */
	sendWhole(peer: Peer, handles?: ReadonlySet<unknown>): number {
		// Looking through the entries is work too.
		return this.sender.sendWhole(peer, handles) + this.size;
	}

	private expectRoomFor(key: unknown): void {
		const { message } = this;
		const { keySchema, maxSize } = message.map!;
		if (keySchema.findMisfit(key)) {
			throwValueFault(message, explainRefusal(keySchema, key, `${message.name}'s key`));
		}
		if (this.size >= maxSize) throwValueFault(message, `${message.name} has reached its maxSize of ${maxSize}`);
	}
}
