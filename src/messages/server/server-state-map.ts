//!native
//!optimize 2

// The server's half of a StateMap. A change costs the size of its entry, however many entries there are.
//
// A change to an entry that is for everyone is encoded once, into the `batch`, which all players are sent together.
// If the entry changes again before then, only its last value is added, as the batch is sent.
// A change to an entry with a list of players goes at once into the packet of each of them.
//
// A change makes sense only to a client that has the value before it. So the batch is sent before a player joins the
// audience, before an entry is sent again, and before an entry's list changes.
import { describeValue } from "../../problems/describe";
import { refuseCall } from "../../problems/refuse-call";
import { explainRefusal } from "../../schema/fit";
import type { MapParts } from "../declarations";
import { borrowStateWriter, throwValueFault } from "../encode";
import { PacketWriter } from "../wire/packet-writer";
import { mayBeLacking, Update } from "../wire/patch";
import { Writer } from "../wire/writer";
import { batchChanges } from "./batched-changes";
import { flatChangeWriterOf, type WriteFlatChange } from "./flat-change";
import { MISFIT } from "./frozen/freeze";
import { FrozenValues } from "./frozen/frozen-values";
import { Outcome, runUpdate } from "./frozen/running-updates";
import type { Peer } from "./peer";
import type { CountedMessage } from "./traffic";
import { changeWriterOf, type WriteChange } from "./write-change";

type Players = ReadonlyArray<Player>;

/** From this size, a batch is one packet that every player is sent, and is not copied into a packet for each. */
const OWN_PACKET_BYTES = 512;

function isFor(players: Players | undefined, player: Player): boolean {
	return !players || players.includes(player);
}

export class ServerStateMap {
	private readonly frozen: FrozenValues;
	private readonly parts: MapParts;
	private readonly writeChange: WriteChange;
	private readonly writeFlatChange: WriteFlatChange | false;
	private readonly values = new Map<unknown, unknown>();
	private size = 0;
	/** Only for the entries that are not for everyone. */
	private readonly lists = new Map<unknown, Players>();
	/** What updates call each entry by, where a client may lack its key. Otherwise false. */
	private readonly numbers: Map<unknown, number> | false;
	private lastNumber = 0;

	private readonly batch = new Writer();
	private batchCount = 0;
	/** For each entry that the batch changes, the value that the batch leaves it with. */
	private batched = new Map<unknown, unknown>();
	/** The keys whose values have changed again since. */
	private changedAgain = new Set<unknown>();
	/** The most entries that `batched` has had, and so has room for. */
	private batchedRoom = 0;

	constructor(
		private readonly message: CountedMessage,
		private readonly audience: ReadonlyMap<Player, Peer>,
	) {
		const { name, set, schema, codec, map } = message;
		this.parts = map!;
		this.numbers = mayBeLacking(map!.keyCodec) && new Map();
		this.writeChange = changeWriterOf(codec);
		this.writeFlatChange = (!this.numbers && flatChangeWriterOf(map!.keyCodec, schema)) ?? false;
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
	set(key: unknown, given: unknown, players: Players | undefined): void {
		const old = this.values.get(key);
		if (old === undefined) this.expectRoomFor(key);
		this.frozen.expectNoUpdate(key);
		if (old !== undefined && !players && type(given) === "table" && this.changeQuickly(key, old, given)) return;
		const value = this.frozen.freeze(given, old);
		if (value === MISFIT) throwValueFault(this.message, this.frozen.explain(key, given));
		if (old === undefined) {
			this.size += 1;
			if (this.numbers) this.numbers.set(key, ++this.lastNumber);
		}
		if (players) this.changeList(key, old, value, players);
		else if (value !== old) this.change(key, old, value);
	}

	update(key: unknown, change: Callback): void {
		const old = this.values.get(key);
		if (old === undefined) refuseCall(`${this.message.name}:Update`, "the key of an entry", key);
		const { frozen } = this;
		const draft = frozen.thaw(old);
		const [outcome, returned] = runUpdate(frozen, key, change, draft);
		if (outcome !== Outcome.Returned) frozen.fail(key, outcome, returned);
		// A table that the function returns may be a mistake, which `settle` looks into.
		if (type(returned) !== "table" && this.changeQuickly(key, old, draft)) return;
		const value = frozen.settle(key, old, draft, returned);
		if (value !== old) this.change(key, old, value);
	}

	remove(key: unknown): void {
		const old = this.values.get(key);
		if (old === undefined) return;
		this.frozen.expectNoUpdate(key);
		this.batched.delete(key);
		this.changedAgain.delete(key);
		this.change(key, old, undefined);
		this.size -= 1;
		this.lists.delete(key);
		if (this.numbers) this.numbers.delete(key);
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
		this.lists.clear();
		if (this.numbers) this.numbers.clear();
		this.emptyBatch();
	}

	/** Sends all that the player may see, or of that only the `handles`. Returns the cost, as a number of bytes. */
	sendWhole(peer: Peer, handles?: ReadonlySet<unknown>): number {
		peer.packetInOrder().endRun();
		const { numbers } = this;
		const keys = new Array<defined>();
		for (const [key] of this.values) {
			const isWanted = !handles || handles.has(numbers ? numbers.get(key) : key);
			if (isWanted && isFor(this.lists.get(key), peer.player)) keys.push(key!);
		}
		const writer = borrowStateWriter();
		if (!handles) {
			writer.appendVarint(Update.Whole);
			writer.appendVarint(keys.size());
		}
		for (const key of keys) {
			if (handles) writer.appendVarint(Update.Add);
			this.writeEntry(writer, key, this.values.get(key));
		}
		this.send(peer, writer, 1);
		// Looking through the entries is work too.
		return writer.size + this.size;
	}

	/** Called by `batched-changes`. */
	sendBatch(): void {
		const { batch, audience } = this;
		if (batch.size === 0) return;
		for (const key of this.changedAgain) this.writeUpdate(batch, key, this.batched.get(key), this.values.get(key));
		if (batch.size >= OWN_PACKET_BYTES) this.sendAsOwnPacket();
		else for (const [, peer] of audience) this.send(peer, batch, this.batchCount);
		this.emptyBatch();
	}

	private expectRoomFor(key: unknown): void {
		const { message, parts } = this;
		if (parts.keySchema.findMisfit(key)) {
			throwValueFault(message, explainRefusal(parts.keySchema, key, `${message.name}'s key`));
		}
		if (this.size >= parts.maxSize) {
			throwValueFault(message, `${message.name} has reached its maxSize of ${parts.maxSize}`);
		}
	}

	/** Checks the user's table and adds it to a batch that has begun, in one pass. Returns false if it has done nothing. */
	private changeQuickly(key: unknown, old: unknown, given: unknown): boolean {
		const { writeFlatChange, batch, batched } = this;
		if (!writeFlatChange || batch.size === 0 || batched.has(key) || this.lists.has(key)) return false;
		const value = writeFlatChange(batch, key, old, given);
		if (value === undefined) return false;
		if (value === old) return true;
		this.values.set(key, value);
		batched.set(key, value);
		this.batchCount += 1;
		return true;
	}

	/** `before` is nil for a new entry, and `after` for a removed one. */
	private change(key: unknown, before: unknown, after: unknown): void {
		const { batch, batched } = this;
		this.values.set(key, after);
		const players = this.lists.get(key);
		if (players) return this.sendTo(players, key, before, after);
		if (batched.has(key)) {
			this.changedAgain.add(key);
			return;
		}
		if (batch.size === 0) {
			if (this.audience.isEmpty()) return;
			batchChanges(this);
			for (const [, { reliable }] of this.audience) reliable.stopDirectWrites();
		}
		batched.set(key, after);
		this.batchCount += 1;
		this.writeUpdate(batch, key, before, after);
	}

	/** Each player may gain the entry, lose it, or see it change. */
	private changeList(key: unknown, before: unknown, after: unknown, players: Players): void {
		// Where the entry has a list already, the batch cannot be about it.
		const earlier = this.lists.get(key);
		if (!earlier) this.sendBatch();
		this.values.set(key, after);
		this.lists.set(key, players);
		const had = before === undefined ? [] : (earlier ?? [...this.audience].map(([player]) => player));
		this.sendTo(
			had.filter((player) => !players.includes(player)),
			key,
			before,
			undefined,
		);
		this.sendTo(
			players.filter((player) => !had.includes(player)),
			key,
			undefined,
			after,
		);
		if (before !== after) {
			this.sendTo(
				players.filter((player) => had.includes(player)),
				key,
				before,
				after,
			);
		}
	}

	private sendTo(players: Players, key: unknown, before: unknown, after: unknown): void {
		if (players.isEmpty()) return;
		const writer = borrowStateWriter();
		this.writeUpdate(writer, key, before, after);
		for (const player of players) {
			const peer = this.audience.get(player);
			if (peer) this.send(peer, writer, 1);
		}
	}

	private writeUpdate(writer: Writer, key: unknown, before: unknown, after: unknown): void {
		if (before === undefined) {
			writer.appendVarint(Update.Add);
			return this.writeEntry(writer, key, after);
		}
		const update = after === undefined ? Update.Remove : Update.Change;
		if (this.numbers) {
			writer.appendVarint(update);
			writer.appendVarint(this.numbers.get(key)!);
		} else writer.appendTagged(update, this.parts.keyCodec, key);
		if (after !== undefined) this.writeChange(writer, before, after);
	}

	private writeEntry(writer: Writer, key: unknown, value: unknown): void {
		if (this.numbers) writer.appendVarint(this.numbers.get(key)!);
		writer.append(this.parts.keyCodec, key);
		writer.append(this.message.codec, value);
	}

	private emptyBatch(): void {
		this.batch.clear();
		// Clearing a table saves growing a new one, but costs as much as it has room for.
		if (this.batchCount * 4 >= this.batchedRoom) {
			this.batched.clear();
			this.batchedRoom = math.max(this.batchedRoom, this.batchCount);
		} else {
			this.batched = new Map();
			this.batchedRoom = 0;
		}
		this.batchCount = 0;
		this.changedAgain = new Set();
	}

	private sendAsOwnPacket(): void {
		const { audience, batch } = this;
		const { id, traffic } = this.message;
		const packet = new PacketWriter(false, (bytes, instances) => {
			for (const [, peer] of audience) peer.sendPacket(bytes, instances);
		});
		packet.addEncoded(id, batch);
		packet.flush();
		traffic.Count += this.batchCount * audience.size();
		traffic.Bytes += batch.size * audience.size();
	}

	private send({ reliable }: Peer, updates: Writer, count: number): void {
		const { id, traffic } = this.message;
		reliable.addEncoded(id, updates);
		traffic.Count += count;
		traffic.Bytes += updates.size;
	}
}
