// Spaces out the writes to one key, however often a game asks for a save. A session's last writes never wait.
//
// 1. Each write costs some seconds, and a key may run up to half a minute into debt. So a burst goes out at once, while
//    a steady stream stays within a player's share of the game's budget, which is 20 writes a minute.
// 2. Roblox refuses a write that takes a key past 4 MB in the last minute, and a closing server cannot wait that out.
//    So no write begins that would leave too little of those 4 MB for the last writes. Only a joint save of
//    a record over 800 KB cannot leave enough for a second joint save.
const SECONDS_PER_WRITE = 4;
const BYTES_PER_SECOND = 2_000_000 / 60;
const MAX_DEBT_SECONDS = 30;
const BYTES_IN_A_MINUTE = 4_000_000;

/** A joint save writes a record's old and new data together, and then the new data again. */
export const COPIES_IN_A_JOINT_SAVE = 3;
/** The first of those writes is enough to lose nothing, since the next load follows the verdict. */
const COPIES_UNTIL_STORED = 2;

export class Pace {
	private paidAt = -math.huge;
	/** The writes of the last minute, oldest first. */
	private writes = new Array<{ readonly bytes: number; readonly expiresAt: number }>();

	/** Counts bytes toward the key's 4 MB, and adds no debt. A load's writes must not delay a small record's first save. */
	noteBytes(bytes: number): void {
		this.writes = this.writes.filter(({ expiresAt }) => expiresAt > os.clock());
		this.writes.push({ bytes, expiresAt: os.clock() + 60 });
	}

	noteWrite(bytes: number): void {
		this.noteBytes(bytes);
		this.paidAt = math.max(this.paidAt, os.clock()) + math.max(SECONDS_PER_WRITE, bytes / BYTES_PER_SECOND);
	}

	/** The `os.clock` from which the key can take this many more bytes. */
	hasRoomAt(bytes: number): number {
		let excess = this.writes.reduce((sum, write) => sum + write.bytes, bytes - BYTES_IN_A_MINUTE);
		let at = -math.huge;
		for (const write of this.writes) {
			if (excess <= 0) break;
			excess -= write.bytes;
			at = write.expiresAt;
		}
		return at;
	}

	/** The `os.clock` from which a save may begin that writes so many copies of a record of this size. */
	nextWriteAt(recordBytes: number, copies = 1): number {
		const cost = recordBytes * copies;
		// The last writes may be a joint save. A very large record keeps less for them, or it could not save after its load.
		const spare = BYTES_IN_A_MINUTE - cost - recordBytes;
		const safeReserve = recordBytes * COPIES_UNTIL_STORED;
		const least = cost + safeReserve <= BYTES_IN_A_MINUTE ? safeReserve : recordBytes;
		const reserve = math.clamp(spare, least, recordBytes * COPIES_IN_A_JOINT_SAVE);
		return math.max(this.paidAt - MAX_DEBT_SECONDS, this.hasRoomAt(cost + reserve));
	}
}
