// What a player's key holds. The shape is ProfileStore's, so that a game can move between the two, and docs/saved-changes.md
// describes it. Players' records outlive every release: nothing here may change its meaning.

/** A record's `Data`, as a data store holds it. */
export type Data = Readonly<Record<string, unknown>>;

/** One side of a `Together`. Its `Data` replaces the record's if the verdict under its `Id` is "Stored". */
export interface Pending {
	readonly Id: string;
	readonly Data: Data;
	/** Kept equal to the record's `SessionLoadCount` by Lading, and by no other library. */
	readonly LoadCount?: number;
}

export interface MetaData {
	ProfileCreateTime?: number;
	SessionLoadCount?: number;
	/** The lock. ProfileService, the forerunner of ProfileStore, wrote no session id. */
	ActiveSession?: readonly [placeId: number, jobId: string, sessionId?: string];
	/** The server that has asked for the lock. */
	ForceLoadSession?: readonly [placeId: number, jobId: string];
	LastUpdate?: number;
	MetaTags?: object;
	LadingPending?: Pending;
}

/** Whatever else a stored record has, in itself or in its `MetaData`, is written back as it was. */
export interface PlayerRecord {
	readonly Data: Data;
	readonly MetaData: Readonly<MetaData>;
	readonly GlobalUpdates: object;
	readonly UserIds?: Array<number>;
	readonly RobloxMetaData?: object;
}

/** Turns a stored value that is no record into `Data`. Gives the reason if the value must be left alone. */
export type Adopt = (stored: unknown) => Data | string;

function createRecord(data: Data, info: DataStoreKeyInfo | undefined): PlayerRecord {
	return {
		Data: data,
		MetaData: { ProfileCreateTime: os.time(), SessionLoadCount: 0, MetaTags: {} },
		GlobalUpdates: [0, []],
		UserIds: info?.GetUserIds() as Array<number> | undefined,
		RobloxMetaData: info?.GetMetadata(),
	};
}

/** The pending `Together`. Nothing if ProfileStore has had the record since, as that data would undo all that was played. */
export function pendingIn({ MetaData: { LadingPending, SessionLoadCount } }: PlayerRecord): Pending | undefined {
	return LadingPending?.LoadCount === SessionLoadCount ? LadingPending : undefined;
}

export function isRecord(stored: unknown): stored is PlayerRecord {
	if (!typeIs(stored, "table")) return false;
	const { Data, MetaData, GlobalUpdates } = stored as Partial<PlayerRecord>;
	return typeIs(Data, "table") && typeIs(MetaData, "table") && typeIs(GlobalUpdates, "table");
}

/** What ProfileService could leave for a user who was sent a message before their first visit. */
function hasOnlyMessages(stored: unknown): stored is Pick<PlayerRecord, "GlobalUpdates"> {
	if (!typeIs(stored, "table")) return false;
	const { Data, MetaData, GlobalUpdates } = stored as Partial<PlayerRecord>;
	return Data === undefined && MetaData === undefined && typeIs(GlobalUpdates, "table");
}

/** The record for whatever a key holds, or else the reason why the key must not be written. */
export function toRecord(stored: unknown, adopt: Adopt, info?: DataStoreKeyInfo): PlayerRecord | string {
	if (isRecord(stored)) return stored;
	if (stored === undefined) return createRecord({}, info);
	if (hasOnlyMessages(stored)) return { ...createRecord({}, info), ...stored };
	const data = adopt(stored);
	return typeIs(data, "string") ? data : createRecord(data, info);
}
