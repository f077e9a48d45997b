// The session lock, as changes to a record. Each runs inside one UpdateAsync, so no other server can come in between.
//
// 1. A record names at most one session as its holder.
// 2. Only the holder changes `Data`. A server that has lost the lock finds out at its next write, which stores nothing.
// 3. Taking the lock is safe at any moment, because of 2. A newcomer waits only so that the holder can save first.
// 4. Any change here may be repeated with the same result, since a write that fails may have been stored.
import { pendingIn, type Data, type MetaData, type Pending, type PlayerRecord } from "./record";

// ProfileStore's own limit. A holder writes at least every five minutes, so a silence this long means a dead server.
const DEAD_SECONDS = 630;

/** One visit of one player to one server. */
export interface Claimant {
	readonly placeId: number;
	readonly jobId: string;
	readonly sessionId: string;
	readonly userId: number;
}

/** What a holder stores. */
export interface Change {
	/** Without `data`, both the record's `Data` and its pending `Together` stay as they are. */
	readonly data?: Data;
	readonly pending?: Pending;
	readonly releases?: boolean;
}

function withMetaData(record: PlayerRecord, edit: (metaData: MetaData) => void): PlayerRecord {
	const metaData = { ...record.MetaData };
	edit(metaData);
	return { ...record, MetaData: metaData };
}

function isThisServer(server: MetaData["ActiveSession"], me: Claimant): boolean {
	return server?.[0] === me.placeId && server[1] === me.jobId;
}

export function isHeldBy({ MetaData }: PlayerRecord, me: Claimant): boolean {
	return MetaData.ActiveSession?.[2] === me.sessionId;
}

/** Text that differs from one holder of the lock to the next. Nothing if the lock may be taken at once. */
export function findHolder({ MetaData }: PlayerRecord, me: Claimant): string | undefined {
	const { ActiveSession, LastUpdate, SessionLoadCount } = MetaData;
	// A server begins a user's session only when the last has ended, so its own name is left from a playtest in Studio.
	if (!ActiveSession || isThisServer(ActiveSession, me)) return undefined;
	if (LastUpdate !== undefined && os.time() - LastUpdate > DEAD_SECONDS) return undefined;
	return `${ActiveSession[1]} ${SessionLoadCount}`;
}

export function isWantedElsewhere({ MetaData: { ForceLoadSession } }: PlayerRecord, me: Claimant): boolean {
	return ForceLoadSession !== undefined && !isThisServer(ForceLoadSession as MetaData["ActiveSession"], me);
}

/** Nothing if the record has this server's request already. A needless write would use up what the holder's last save needs. */
export function askFor(record: PlayerRecord, me: Claimant): PlayerRecord | undefined {
	if (isThisServer(record.MetaData.ForceLoadSession as MetaData["ActiveSession"], me)) return undefined;
	return withMetaData(record, (metaData) => (metaData.ForceLoadSession = [me.placeId, me.jobId]));
}

export function take(record: PlayerRecord, me: Claimant): PlayerRecord {
	if (isHeldBy(record, me)) return record;
	const userIds = table.clone(record.UserIds ?? []);
	// Studio's test players have negative ids, which are no users of Roblox.
	if (me.userId > 0 && !userIds.includes(me.userId)) userIds.push(me.userId);
	const pending = pendingIn(record);
	return withMetaData({ ...record, UserIds: userIds }, (metaData) => {
		metaData.ActiveSession = [me.placeId, me.jobId, me.sessionId];
		metaData.ForceLoadSession = undefined;
		metaData.SessionLoadCount = (metaData.SessionLoadCount ?? 0) + 1;
		metaData.LadingPending = pending && { ...pending, LoadCount: metaData.SessionLoadCount };
		metaData.LastUpdate = os.time();
	});
}

/** Nothing if `me` does not hold the lock. */
export function applyChange(record: PlayerRecord, me: Claimant, change: Change): PlayerRecord | undefined {
	if (!isHeldBy(record, me)) return undefined;
	return withMetaData({ ...record, Data: change.data ?? record.Data }, (metaData) => {
		if (change.data) {
			metaData.LadingPending = change.pending && { ...change.pending, LoadCount: metaData.SessionLoadCount };
		}
		if (change.releases) metaData.ActiveSession = undefined;
		metaData.LastUpdate = os.time();
	});
}
