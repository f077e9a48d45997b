interface Profile {
	Coins?: number;
	readonly Hats: Array<string>;
	Wearing?: string;
	/** The ids of the latest purchases that were granted. */
	readonly Receipts: Array<string>;
}

declare const Data: {
	/** Change it, and it is saved. There is none until it has loaded, or after the player has left. */
	Get(player: Player): Profile | undefined;
	/** Yields, and returns whether the data store has the profile as it now is. */
	SaveNow(player: Player): boolean;
};

export = Data;
