import type { Node } from "../tree/node";
import type { Replica } from "./replica";
import type { Streamer } from "./streamer";
import type { Recipient } from "./value-sender";
import { audienceOf } from "./visibility";

/** Who is told of a change to one of the server's instances. */
export interface Route {
	/** Of the clients that may see the instance. */
	readonly replicas: ReadonlyArray<Replica>;
	readonly streamers: ReadonlyArray<Streamer>;
	/** Of the clients that also have a mirror of the instance. */
	readonly recipients: ReadonlyArray<Recipient>;
}

/**
 * Games write to the same instances in every frame, so an instance's route is kept from its first write on. The route
 * holds until the instance moves, a client gains or loses its mirror, or a player joins or leaves.
 */
export type Routes = Map<Node, Route>;

type Clients = ReadonlyArray<{ readonly replica: Replica }>;

const NOWHERE: Route = { replicas: [], streamers: [], recipients: [] };

function findRoute(node: Node, clients: Clients): Route {
	const audience = audienceOf(node);
	if (audience === false) return NOWHERE;
	const replicas = clients.mapFiltered(({ replica }) =>
		audience === true || audience === replica.player ? replica : undefined,
	);
	return {
		replicas,
		streamers: replicas.mapFiltered(({ streamer }) => streamer),
		recipients: replicas.mapFiltered((replica) => replica.recipientOf(node)),
	};
}

/** An instance outside the game is not kept, since nothing would tell when to let go of it. */
export function learnRoute(routes: Routes, node: Node, clients: Clients): Route {
	if (!node.inGame) return NOWHERE;
	const route = findRoute(node, clients);
	routes.set(node, route);
	return route;
}

export function forgetRoute(routes: Routes, node: Node): void {
	// Luau makes room for a key even to store nil under it.
	if (routes.has(node)) routes.delete(node);
}
