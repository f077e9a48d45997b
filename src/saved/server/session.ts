// One player's record on one server, from taking the lock to giving it back.
//
//   loading ──> open ──> closing ──> over
//      └────────────────────┘
//
// loading  Takes the lock, settles a pending `Together`, and reads the data.
// open     The only state in which the contents change. They are saved when due, or when somebody waits for them.
// closing  Saves and gives back the lock, and tries for as long as the server lives.
//
// 1. A session has one thread, and only that thread or its joint save writes. So writes to a key never overlap.
// 2. Contents are never edited, only replaced, and each has a higher revision than the last.
// 3. `storedRevision` rises only after a data store has confirmed a write.
// 4. A session that is linked to others (joint-save.ts) writes nothing alone.
import { Latch } from "../../calls/latch";
import { waitUntil } from "../../calls/threads";
import type { Backend } from "./backend";
import { toData, type Contents } from "./contents";
import type { JointSave, Member } from "./joint-save";
import type { Change } from "./lock";
import { LockedKey } from "./locked-key";
import { COPIES_IN_A_JOINT_SAVE, Pace } from "./pace";
import type { Adopt, Data, PlayerRecord } from "./record";
import { delayAfter, retry } from "./retry";
import { dataUnder, proposeVerdict } from "./verdict";

// Half the time after which other servers take a silent holder for dead.
const KEEP_LOCK_SECONDS = 300;

/** Why a session cannot go on while its player is still here. */
export type Interruption =
	{ readonly kind: "refused"; readonly reason: string } | { readonly kind: "asked" | "lost" | "undone" };

export interface SessionOptions {
	readonly backend: Backend;
	readonly key: string;
	readonly userId: number;
	readonly autosaveSeconds: () => number;
	readonly adopt: Adopt;
	/** Reads a record's data, or gives the reason why this server must leave the data alone. */
	readonly read: (data: Data) => Contents | string;
	/** Told after the load, and after each change. */
	readonly onChange: () => void;
	/** After "asked" the session stays open until it is closed, so that the last changes can still be saved. */
	readonly onInterrupt: (interruption: Interruption) => void;
}

export class Session implements Member {
	/** Set by the load. */
	contents!: Contents;
	nextSave?: JointSave;
	currentSave?: JointSave;
	readonly ended = new Latch();
	private state: "loading" | "open" | "closing" | "over" = "loading";
	private readonly key: LockedKey;
	private readonly pace = new Pace();
	private alarm = new Latch();
	// Revision 0 is what the load gave, which may differ from the record by first values and migrations.
	private storedRevision = -1;
	private wantedRevision = -1;
	private lastWriteAt = 0;
	private isWritingAlone = false;
	/** False once the lock has been lost, or given back. */
	private mayHaveLock = true;

	constructor(private readonly options: SessionOptions) {
		const { backend, key, userId, onInterrupt } = options;
		this.key = new LockedKey(backend, key, userId, () => this.isOpen() && onInterrupt({ kind: "asked" }));
	}

	/** The session's thread. Returns when the session is over. */
	run(): void {
		this.load();
		while (this.isOpen() || this.nextSave || this.currentSave) this.work();
		this.release();
		this.state = "over";
		this.ended.open();
	}

	isLoading(): boolean {
		return this.state === "loading";
	}

	isOpen(): boolean {
		return this.state === "open";
	}

	hasLoaded(): boolean {
		return (this.contents as Contents | undefined) !== undefined;
	}

	/** For an open session. Call `announceChange` once every session of the same `Together` has its new contents. */
	replaceContents(contents: Contents): void {
		const wasSaved = !this.hasChanges();
		this.contents = contents;
		if (wasSaved || this.nextSave) this.wake();
	}

	announceChange(): void {
		this.options.onChange();
	}

	/** Has the present contents saved as soon as the key allows. */
	saveSoon(): void {
		this.wantedRevision = this.contents.revision;
		this.wake();
	}

	/** Yields for at most `seconds`. Returns whether the present contents, or later ones, are stored. */
	awaitStored(seconds: number): boolean {
		const { revision } = this.contents;
		this.saveSoon();
		// The caller polls, since a caller that this session's thread resumed could end that thread by a script timeout.
		waitUntil(() => this.storedRevision >= revision || this.state === "over", seconds);
		return this.storedRevision >= revision;
	}

	/** Takes no more changes. Does not yield: `ended` opens once the record has been given back. */
	close(): void {
		if (this.state !== "over") this.state = "closing";
		this.wake();
	}

	isWriting(): boolean {
		return this.isWritingAlone;
	}

	isResting(): boolean {
		return os.clock() < this.pace.nextWriteAt(this.contents.bytes, COPIES_IN_A_JOINT_SAVE);
	}

	mustReleaseWith(contents: Contents): boolean {
		const isLast = !this.isOpen() && contents === this.contents && !this.nextSave;
		return isLast && os.clock() < this.pace.hasRoomAt(2 * contents.bytes);
	}

	write(change: Change, bytes: number): boolean | undefined {
		const began = os.clock();
		const outcome = this.key.write(change);
		if (outcome === undefined) return undefined;
		this.pace.noteWrite(bytes);
		this.lastWriteAt = began;
		if (outcome === "lost") this.loseLock();
		else if (change.releases) this.mayHaveLock = false;
		return outcome === "stored";
	}

	hasPending(id: string): boolean {
		return this.key.pendingId === id;
	}

	markStored({ revision }: Contents): void {
		this.storedRevision = revision;
	}

	goBackTo(contents: Contents): void {
		// Two joint saves may be undone at once, and the earlier of them counts.
		if (contents.revision < this.contents.revision) this.contents = contents;
		this.interrupt({ kind: "undone" });
	}

	private load(): void {
		const { adopt, read } = this.options;
		const isWanted = () => this.isLoading();
		const record = this.key.acquire(adopt, { isWanted, sleep: (seconds) => isWanted() && this.sleep(seconds) });
		const data = typeIs(record, "table") ? this.settlePending(record) : record;
		if (data === undefined || !isWanted()) return;
		const contents = typeIs(data, "string") ? data : read(data);
		if (typeIs(contents, "string")) return this.interrupt({ kind: "refused", reason: contents });

		this.contents = contents;
		this.pace.noteBytes(contents.bytes * this.key.writesOfLoad);
		this.lastWriteAt = os.clock();
		this.state = "open";
		this.announceChange();
	}

	/** The server that began a pending `Together` may be dead or only slow. Proposing "Undone" settles it either way. */
	private settlePending(record: PlayerRecord): Data | undefined {
		const pending = record.MetaData.LadingPending;
		if (!pending) return record.Data;
		const verdict = retry(
			() => proposeVerdict(this.options.backend, pending.Id, "Undone"),
			() => this.isLoading(),
		);
		return verdict && dataUnder(record, verdict);
	}

	private work(): void {
		if (this.nextSave ?? this.currentSave) {
			this.nextSave?.beginIfReady(this.options.backend);
			task.wait();
		} else if (os.clock() < this.nextSaveAt()) {
			this.sleep(this.nextSaveAt() - os.clock());
		} else {
			this.saveAlone();
		}
	}

	private hasChanges(): boolean {
		return this.contents.revision > math.max(this.storedRevision, 0);
	}

	private nextSaveAt(): number {
		const isWanted = this.wantedRevision > this.storedRevision;
		const period = isWanted ? 0 : this.hasChanges() ? this.options.autosaveSeconds() : math.huge;
		const dueAt = this.lastWriteAt + math.min(period, KEEP_LOCK_SECONDS);
		return math.max(dueAt, this.pace.nextWriteAt(this.contents.bytes));
	}

	private saveAlone(): void {
		let failures = 0;
		while (this.isOpen() && !this.nextSave && !this.currentSave) {
			const { contents } = this;
			this.isWritingAlone = true;
			const isStored = this.write({ data: toData(contents) }, contents.bytes);
			this.isWritingAlone = false;
			if (isStored) return this.markStored(contents);
			task.wait(delayAfter(++failures));
		}
	}

	private release(): void {
		this.key.stopListening();
		if (!this.mayHaveLock || !this.key.needsRelease()) return;
		const change = { data: this.hasLoaded() ? toData(this.contents) : undefined, releases: true };
		const isStored = retry(() => this.write(change, 0));
		if (isStored && this.hasLoaded()) this.markStored(this.contents);
	}

	private loseLock(): void {
		this.mayHaveLock = false;
		this.interrupt({ kind: "lost" });
		this.nextSave?.undo();
	}

	private interrupt(interruption: Interruption): void {
		const wasClosed = !this.isOpen() && !this.isLoading();
		this.close();
		// A leaver cannot be kicked, but changes that were never stored must still be reported.
		if (!wasClosed || (interruption.kind === "lost" && this.hasLoaded() && this.hasChanges())) {
			this.options.onInterrupt(interruption);
		}
	}

	private sleep(seconds: number): void {
		this.alarm = new Latch();
		this.alarm.wait(seconds);
		// Whoever woke this thread may be in the middle of an Update, which must not pay for a save.
		task.wait();
	}

	private wake(): void {
		this.alarm.open();
	}
}
