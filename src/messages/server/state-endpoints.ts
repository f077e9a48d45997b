import { expectFunction, refuseFound } from "../../problems/refuse-call";
import { expectColon } from "../endpoint";
import { isLongGone, KEPT_SECONDS } from "./departures";
import { expectPlayer, expectPlayers } from "./expect-players";
import type { ServerMessage } from "./server-set";
import type { ServerState } from "./server-state";
import type { ServerStateMap } from "./server-state-map";

/** A long-gone player's own value has been dropped. Everyone's value, read in its place, could be saved over their progress. */
function expectOwnValue(message: ServerMessage, method: string, player: Player): void {
	expectPlayer(message, method, player);
	if (!isLongGone(player)) return;
	refuseFound(`${message.name}:${method}`, "a player of this server", `one who left over ${KEPT_SECONDS} s ago`);
}

/** The key under which a State's endpoint holds its `ServerState`. No user's code has it. */
const STATE = {};

/** For Lading's own use. Gives a player a value that a `FrozenValues` has made, without checking or copying it again. */
export function setFrozenFor(endpoint: object, player: Player, value: unknown): void {
	if (!isLongGone(player)) (rawget(endpoint, STATE) as ServerState).setFrozen(player, value);
}

export function stateEndpoint(message: ServerMessage): object {
	const state = message.set.states.get(message) as ServerState;
	const [update, updateFor] = [`${message.name}:Update`, `${message.name}:UpdateFor`];
	const endpoint = {
		Set(value: unknown): void {
			expectColon(message, "Set", this);
			state.set(undefined, value);
		},
		SetFor(player: Player, value: unknown): void {
			expectColon(message, "SetFor", this);
			expectPlayer(message, "SetFor", player);
			state.set(player, value);
			if (isLongGone(player)) state.forget(player);
		},
		Update(change: unknown): void {
			expectColon(message, "Update", this);
			expectFunction(update, change);
			state.update(undefined, change);
		},
		UpdateFor(player: Player, change: unknown): void {
			expectColon(message, "UpdateFor", this);
			expectOwnValue(message, "UpdateFor", player);
			expectFunction(updateFor, change);
			state.update(player, change);
		},
		ClearFor(player: Player): void {
			expectColon(message, "ClearFor", this);
			expectPlayer(message, "ClearFor", player);
			state.clearFor(player);
		},
		Get(player?: Player): unknown {
			expectColon(message, "Get", this);
			if (player !== undefined) expectOwnValue(message, "Get", player);
			return state.get(player);
		},
	};
	rawset(endpoint, STATE, state);
	return endpoint;
}

export function stateMapEndpoint(message: ServerMessage): object {
	const map = message.set.states.get(message) as ServerStateMap;
	// `Set` and `Update` may be called thousands of times a frame, so they call no check that passes.
	const endpoint = {
		Set(key: unknown, value: unknown, players: unknown): void {
			if (this !== endpoint) expectColon(message, "Set", this);
			map.set(key, value, players === undefined ? undefined : expectPlayers(message, "Set", players));
		},
		Update(key: unknown, change: unknown): void {
			if (this !== endpoint) expectColon(message, "Update", this);
			if (type(change) !== "function") expectFunction(`${message.name}:Update`, change);
			map.update(key, change as Callback);
		},
		Remove(key: unknown): void {
			expectColon(message, "Remove", this);
			map.remove(key);
		},
		Clear(): void {
			expectColon(message, "Clear", this);
			map.clear();
		},
		Get(key: unknown): unknown {
			expectColon(message, "Get", this);
			return map.get(key);
		},
		All(): Map<unknown, unknown> {
			expectColon(message, "All", this);
			return map.all();
		},
	};
	return endpoint;
}
