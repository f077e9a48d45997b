import { Messages, Schema as S, State } from "@rbxts/lading";

export const MAX_COINS = 1e9;

export const net = Messages(script, {
	/** Nothing until the player's profile has loaded. */
	Coins: State(S.optional(S.integer(0, MAX_COINS)), undefined),
});
