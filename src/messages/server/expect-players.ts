import { describeValue } from "../../problems/describe";
import { refuseCall, refuseFound } from "../../problems/refuse-call";
import { countKeys } from "../../schema/collections";
import type { Message } from "../message-set";

/** A spec cannot make a Player, so it may hand over a table as a mock. */
export function isPlayer(value: unknown, allowsMock: boolean): value is Player {
	return typeIs(value, "Instance") ? value.IsA("Player") : allowsMock && typeIs(value, "table");
}

export function expectPlayer({ name, set }: Message, method: string, player: unknown): void {
	if (!isPlayer(player, set.key === undefined)) refuseCall(`${name}:${method}`, "a Player first", player);
}

/** Returns a copy of the list, with each player once. */
export function expectPlayers({ name, set }: Message, method: string, given: unknown): Array<Player> {
	const call = `${name}:${method}`;
	if (!typeIs(given, "table")) refuseCall(call, "a list of Players", given);
	const list = given as ReadonlyArray<defined>;
	if (countKeys(list) !== list.size()) refuseFound(call, "a list of Players", "a table with gaps or named keys");
	const players = new Array<Player>();
	for (const player of list) {
		if (!isPlayer(player, set.key === undefined)) {
			refuseFound(call, "a list of Players", `one with ${describeValue(player)}`);
		}
		if (!players.includes(player)) players.push(player);
	}
	return players;
}
