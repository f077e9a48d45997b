//!native
//!optimize 2

// Sends a StateMap's changes, and knows which players each entry is for.
//
// A change to an entry that is for everyone is encoded once, into the `batch`, which all players are sent together.
// If the entry changes again before then, only its last value is added, as the batch is sent.
// A change to an entry with a list of players goes at once into the packet of each of them.
//
// A change makes sense only to a client that has the value before it. So the batch is sent before a player joins the
// audience, before an entry is sent again, and before an entry's list changes.
import type { Codec } from "../../schema/codec";
import { borrowStateWriter } from "../encode";
import { PacketWriter } from "../wire/packet-writer";
import { mayBeLacking, Update } from "../wire/patch";
import { Writer } from "../wire/writer";
import { batchChanges } from "./batched-changes";
import { flatChangeWriterOf, type WriteFlatChange } from "./flat-change";
import type { Peer } from "./peer";
import type { CountedMessage } from "./traffic";
import { changeWriterOf, type WriteChange } from "./write-change";

type Players = ReadonlyArray<Player>;

/** From this size, a batch is one packet that every player is sent, and is not copied into a packet for each. */
const OWN_PACKET_BYTES = 512;

function isFor(players: Players | undefined, player: Player): boolean {
	return !players || players.includes(player);
}

export class StateMapSender {
	private readonly keyCodec: Codec;
	private readonly writeChange: WriteChange;
	private readonly writeFlatChange: WriteFlatChange | false;
	/** Only for the entries that are not for everyone. */
	private readonly lists = new Map<unknown, Players>();
	/** What updates call each entry by, where a client may lack its key. Otherwise false. */
	private readonly numbers: Map<unknown, number> | false;
	private lastNumber = 0;

	private readonly batch = new Writer();
	private batchCount = 0;
	/** For each entry that the batch changes, the value that the batch leaves it with. */
	private batched = new Map<unknown, unknown>();
	/** The keys in `batched` whose values have changed again since. */
	private changedAgain = new Set<unknown>();
	/** The most entries that `batched` has had, and so has room for. */
	private batchedRoom = 0;

	constructor(
		private readonly message: CountedMessage,
		private readonly audience: ReadonlyMap<Player, Peer>,
		private readonly values: ReadonlyMap<unknown, unknown>,
	) {
		const { keyCodec } = message.map!;
		this.keyCodec = keyCodec;
		this.numbers = mayBeLacking(keyCodec) && new Map();
		this.writeChange = changeWriterOf(message.codec);
		this.writeFlatChange = (!this.numbers && flatChangeWriterOf(keyCodec, message.schema)) ?? false;
	}

	/** To be called before an entry is first sent. */
	noteNewEntry(key: unknown): void {
		if (this.numbers) this.numbers.set(key, ++this.lastNumber);
	}

	/** `before` is nil for a new entry, and `after` for a removed one. */
	sendChange(key: unknown, before: unknown, after: unknown): void {
		const { batch, batched } = this;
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

	/**
	 * The quick way of flat-change.ts: checks the user's table and adds it to a batch that has begun, in one pass.
	 * Returns the entry's new frozen value, or nothing if the change must take the usual way.
	 */
	checkAndSend(key: unknown, old: unknown, given: unknown): unknown {
		const { writeFlatChange, batch, batched } = this;
		if (!writeFlatChange || batch.size === 0 || batched.has(key) || this.lists.has(key)) return undefined;
		const value = writeFlatChange(batch, key, old, given);
		if (value !== undefined && value !== old) {
			batched.set(key, value);
			this.batchCount += 1;
		}
		return value;
	}

	/** Each player may gain the entry, lose it, or see it change. */
	sendToNewList(key: unknown, before: unknown, after: unknown, players: Players): void {
		// Where the entry has a list already, the batch cannot be about it.
		const earlier = this.lists.get(key);
		if (!earlier) this.sendBatch();
		this.lists.set(key, players);
		const had = before === undefined ? [] : (earlier ?? [...this.audience].map(([player]) => player));
		const losing = had.filter((player) => !players.includes(player));
		const gaining = players.filter((player) => !had.includes(player));
		const keeping = players.filter((player) => had.includes(player));
		this.sendTo(losing, key, before, undefined);
		this.sendTo(gaining, key, undefined, after);
		if (before !== after) this.sendTo(keeping, key, before, after);
	}

	sendRemoval(key: unknown, before: unknown): void {
		this.batched.delete(key);
		this.changedAgain.delete(key);
		this.sendChange(key, before, undefined);
		this.lists.delete(key);
		if (this.numbers) this.numbers.delete(key);
	}

	/** Sends all that the player may see, or of that only the `handles`. Returns how many bytes that took. */
	sendWhole(peer: Peer, handles: ReadonlySet<unknown> | undefined): number {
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
		return writer.size;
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

	/** Forgets every entry, and drops the changes that have not been sent. */
	reset(): void {
		this.lists.clear();
		if (this.numbers) this.numbers.clear();
		this.emptyBatch();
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
		} else writer.appendTagged(update, this.keyCodec, key);
		if (after !== undefined) this.writeChange(writer, before, after);
	}

	private writeEntry(writer: Writer, key: unknown, value: unknown): void {
		if (this.numbers) writer.appendVarint(this.numbers.get(key)!);
		writer.append(this.keyCodec, key);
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
