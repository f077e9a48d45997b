// One session's requests to one player's key: taking the lock, and writing under it. lock.ts has the rules.
//
// A newcomer asks the holder to let go, both in the record and through MessagingService, and looks again a few times.
// If the same holder still has the lock after 40 s, the newcomer takes it. Only looks that succeed count toward those
// 40 s, so an outage cannot use up the time in which the holder would have saved.
import type { Backend } from "./backend";
import { applyChange, askFor, findHolder, isWantedElsewhere, take, type Change, type Claimant } from "./lock";
import { isRecord, toRecord, type Adopt, type PlayerRecord } from "./record";
import { delayAfter } from "./retry";

const WAITS_FOR_HOLDER = [2, 3, 10, 10, 15];
// Long enough for this server to learn that its player has moved on.
const WAIT_FOR_NEW_HOLDER = 10;
// The request, the holder's last save, and the taking.
const WRITES_OF_A_HANDOVER = 3;

/** The result of one look at the key. */
type Claim =
	| { readonly kind: "taken"; readonly written: PlayerRecord }
	| { readonly kind: "asked"; readonly written?: PlayerRecord; readonly seen: PlayerRecord; readonly holder: string }
	| { readonly kind: "refused"; readonly reason: string }
	| { readonly kind: "overtaken" };

/** "lost": another session has the lock, or the record is gone. The write stored nothing. */
export type WriteOutcome = "stored" | "lost";

/** How a load waits, and learns that the player has left. */
export interface Patience {
	readonly isWanted: () => boolean;
	readonly sleep: (seconds: number) => void;
}

function topicOf(sessionId: string): string {
	return `PS_${sessionId}`;
}

export class LockedKey {
	/** The id of the `Together` that was pending in the record at the last write, even a lost one. */
	pendingId?: string;
	/** How often the record was written just before this session had it. */
	writesOfLoad = 1;
	private readonly me: Claimant;
	/** True from the first attempt to take the lock, since an attempt that failed may have been stored. */
	private mayHoldLock = false;
	private hasTriedRelease = false;
	private loadCount?: number;
	private unsubscribe?: () => void;

	constructor(
		private readonly backend: Backend,
		private readonly key: string,
		userId: number,
		/** Told when another server asks for the lock, perhaps more than once. */
		private readonly onAsked: () => void,
	) {
		this.me = { placeId: backend.placeId, jobId: backend.jobId, sessionId: backend.newId(), userId };
	}

	/** Yields until the lock is taken. Gives the record, or the reason for leaving the key alone, or nothing if unwanted. */
	acquire(adopt: Adopt, { isWanted, sleep }: Patience): PlayerRecord | string | undefined {
		let holder: string | undefined;
		let [waits, failures] = [0, 0];
		while (isWanted()) {
			const claim = this.claim(adopt, holder, waits >= WAITS_FOR_HOLDER.size());
			if (!claim) {
				waits = math.min(waits, WAITS_FOR_HOLDER.size() - 1);
				sleep(delayAfter(++failures));
			} else if (claim.kind === "refused") {
				return claim.reason;
			} else if (claim.kind === "overtaken") {
				// A third session has the lock now, so the player is probably there and not here.
				[holder, waits] = [undefined, 0];
				sleep(WAIT_FOR_NEW_HOLDER);
			} else if (claim.kind === "asked") {
				holder = claim.holder;
				this.writesOfLoad = WRITES_OF_A_HANDOVER;
				this.askHolder(claim.seen);
				sleep(WAITS_FOR_HOLDER[waits++]);
			} else {
				this.listen(claim.written);
				return claim.written;
			}
		}
		return undefined;
	}

	/** Makes one request. Gives nothing if the request failed, in which case the change may or may not be stored. */
	write(change: Change): WriteOutcome | undefined {
		let outcome: WriteOutcome | undefined;
		let written: PlayerRecord | undefined;
		const succeeded = this.backend.records.update(this.key, (stored) => {
			const record = isRecord(stored) ? stored : undefined;
			written = record && applyChange(record, this.me, change);
			this.pendingId = (written ?? record)?.MetaData.LadingPending?.Id;
			outcome = written || (change.releases && record && this.wasReleased(record)) ? "stored" : "lost";
			return $tuple(written, written?.UserIds, written?.RobloxMetaData);
		});
		if (change.releases) this.hasTriedRelease = true;
		if (!succeeded) return undefined;
		if (written && !change.releases && isWantedElsewhere(written, this.me)) this.onAsked();
		return outcome;
	}

	/** False if no request of this session can have taken the lock. */
	needsRelease(): boolean {
		return this.mayHoldLock;
	}

	stopListening(): void {
		this.unsubscribe?.();
	}

	/** Whether an earlier release, which seemed to fail, was stored and nobody has loaded the record since. */
	private wasReleased({ MetaData }: PlayerRecord): boolean {
		return this.hasTriedRelease && !MetaData.ActiveSession && MetaData.SessionLoadCount === this.loadCount;
	}

	private claim(adopt: Adopt, knownHolder: string | undefined, isOutOfPatience: boolean): Claim | undefined {
		const decide = (record: PlayerRecord | string): Claim => {
			if (typeIs(record, "string")) return { kind: "refused", reason: record };
			const holder = findHolder(record, this.me);
			if (holder === undefined || (holder === knownHolder && isOutOfPatience)) {
				this.mayHoldLock = true;
				return { kind: "taken", written: take(record, this.me) };
			}
			if (knownHolder !== undefined && holder !== knownHolder) return { kind: "overtaken" };
			return { kind: "asked", written: askFor(record, this.me), seen: record, holder };
		};
		let claim: Claim | undefined;
		const succeeded = this.backend.records.update(this.key, (stored, info) => {
			claim = decide(toRecord(stored, adopt, info));
			const record = "written" in claim ? claim.written : undefined;
			return $tuple(record, record?.UserIds, record?.RobloxMetaData);
		});
		return succeeded ? claim : undefined;
	}

	/** The topic and the message are ProfileStore's, so that each kind of server understands the other. */
	private askHolder({ MetaData }: PlayerRecord): void {
		const sessionId = MetaData.ActiveSession![2];
		if (sessionId === undefined) return;
		this.backend.publish(topicOf(sessionId), { LoadCount: MetaData.SessionLoadCount, EndSession: true });
	}

	private listen({ MetaData }: PlayerRecord): void {
		this.loadCount = MetaData.SessionLoadCount;
		this.unsubscribe = this.backend.subscribe(topicOf(this.me.sessionId), (message) => {
			if (typeIs(message, "table") && (message as { EndSession?: unknown }).EndSession === true) this.onAsked();
		});
	}
}
