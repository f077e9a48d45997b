export interface Profile {
	coins?: number;
	readonly hats: Array<string>;
}

/** Yields until the profile has loaded. */
export function get(player: Player): Profile;
