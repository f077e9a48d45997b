// Stores several players' records so that all of them change or none does, whenever a crash or a takeover comes.
//
//   gathering  `Together` has linked the members. None of them saves alone, and further links add members.
//   preparing  Each record keeps its data from before the link, and gains the new data as pending.
//   deciding   The verdict is written (verdict.ts). This one write is the moment at which everything is stored.
//   settling   Each record's pending data becomes its data. Then the verdict is removed.
//   undone     A member lost its lock first, or a loading server wrote "Undone". Every member goes back.
//
// 1. Every member's new data is taken in the same instant, so a joint save never holds half of a `Together`.
// 2. "Stored" is proposed only once every record holds its pending data.
// 3. The verdict is removed only once no record can still need it.
// 4. A member is in one joint save at a time. What is linked meanwhile gathers for the next, and is undone with this one.
import { Latch } from "../../calls/latch";
import type { Backend } from "./backend";
import { toData, type Contents } from "./contents";
import type { Change } from "./lock";
import { retry } from "./retry";
import { proposeVerdict } from "./verdict";

/** A session, as a joint save needs it. */
export interface Member {
	readonly contents: Contents;
	/** The joint save that this member is gathering for. */
	nextSave?: JointSave;
	/** The joint save that is writing this member's record. */
	currentSave?: JointSave;
	isOpen(): boolean;
	/** True while a write of the member's own is under way. */
	isWriting(): boolean;
	/** True while the member's key has had enough writes for now. */
	isResting(): boolean;
	/** Whether these are the member's last contents, and its key has no room to write them a second time. */
	mustReleaseWith(contents: Contents): boolean;
	/** One request. True if stored, false if the lock is lost, and nothing if the request failed. */
	write(change: Change, bytes: number): boolean | undefined;
	/** Whether the record still had this `Together` pending at the last write. */
	hasPending(id: string): boolean;
	markStored(contents: Contents): void;
	goBackTo(contents: Contents): void;
}

/** Runs `work` for all members at once. Returns whether it gave true for each. */
function forAll(members: ReadonlyArray<Member>, work: (member: Member) => boolean): boolean {
	const finished = new Latch();
	let [unfinished, isTrueForAll] = [members.size(), true];
	for (const member of members) {
		task.spawn(() => {
			if (!work(member)) isTrueForAll = false;
			if (--unfinished === 0) finished.open();
		});
	}
	finished.wait();
	return isTrueForAll;
}

export class JointSave {
	private state: "gathering" | "preparing" | "deciding" | "settling" | "undone" = "gathering";
	private readonly members = new Array<Member>();
	/** What each member had just before it was linked. */
	private readonly before = new Map<Member, Contents>();

	/** Binds the members' coming changes together. Call this before the changes are made. */
	static link(members: ReadonlyArray<Member>): void {
		const save = members.find(({ nextSave }) => nextSave !== undefined)?.nextSave ?? new JointSave();
		for (const member of members) {
			const other = member.nextSave;
			if (!other) save.add(member, member.contents);
			else if (other !== save) for (const joined of other.members) save.add(joined, other.before.get(joined)!);
		}
	}

	/** Begins to store, on a new thread, if every member is free. */
	beginIfReady(backend: Backend): void {
		const { members } = this;
		if (members.some((member) => member.currentSave !== undefined || member.isWriting())) return;
		// A leaver's save must not wait for anybody's pace, since another server may be about to take the lock.
		if (members.some((member) => member.isResting()) && members.every((member) => member.isOpen())) return;
		const after = new Map<Member, Contents>();
		for (const member of this.members) {
			after.set(member, member.contents);
			member.nextSave = undefined;
			member.currentSave = this;
		}
		this.state = "preparing";
		task.spawn(() => this.store(backend, after));
	}

	/** Takes every member back to before its link, and with them everyone who has been linked to a member since. */
	undo(): void {
		if (this.state === "undone") return;
		this.state = "undone";
		for (const member of this.members) {
			member.nextSave?.undo();
			if (member.nextSave === this) member.nextSave = undefined;
			if (member.currentSave === this) member.currentSave = undefined;
			member.goBackTo(this.before.get(member)!);
		}
	}

	private add(member: Member, before: Contents): void {
		this.members.push(member);
		this.before.set(member, before);
		member.nextSave = this;
	}

	private store(backend: Backend, after: ReadonlyMap<Member, Contents>): void {
		const id = backend.newId();
		if (!this.prepare(id, after)) return this.undo();

		this.state = "deciding";
		if (retry(() => proposeVerdict(backend, id, "Stored")) !== "Stored") return this.undo();

		this.state = "settling";
		for (const [member, contents] of after) member.markStored(contents);
		if (this.settle(id, after)) retry(() => backend.verdicts.remove(id) || undefined);
	}

	private prepare(id: string, after: ReadonlyMap<Member, Contents>): boolean {
		let isPossible = true;
		return forAll(this.members, (member) => {
			const [old, fresh] = [this.before.get(member)!, after.get(member)!];
			const change = { data: toData(old), pending: { Id: id, Data: toData(fresh) } };
			const isPrepared = retry(
				() => member.write(change, old.bytes + fresh.bytes),
				() => isPossible,
			);
			if (!isPrepared) isPossible = false;
			return isPrepared === true;
		});
	}

	/** Returns false if a record has gone to another server with the `Together` still pending. */
	private settle(id: string, after: ReadonlyMap<Member, Contents>): boolean {
		return forAll(this.members, (member) => {
			const contents = after.get(member)!;
			const change = { data: toData(contents), releases: member.mustReleaseWith(contents) };
			retry(() => member.write(change, contents.bytes));
			member.currentSave = undefined;
			return !member.hasPending(id);
		});
	}
}
