// Which side simulates a Humanoid: a player's client its own character and those that it has made, and the server the rest.
import { clientAt, clientOf, type Client } from "../network/client";
import type { Node } from "../tree/node";

/** How often the server has moved a player's character, and how many of those moves the client has seen. */
export const teleportsOf = (): { sent: number; seen: number } => ({ sent: 0, seen: 0 });

/** For a Humanoid of any side: the client whose character it is. On a client, only that client itself is found. */
export function controllerOf(humanoid: Node): Client | undefined {
	const { side, parent } = humanoid;
	if (!parent) return undefined;
	if (side.isServer) {
		const player = side
			.service("Players")
			.children.find(({ properties }) => properties.get("Character") === parent);
		return player && clientOf(player);
	}
	const client = clientAt(humanoid);
	const original = client?.replica.originalOf(parent);
	return original && original === client!.player.get("Character") ? client : undefined;
}

export function isSimulatedHere(humanoid: Node): boolean {
	const isControlled = controllerOf(humanoid) !== undefined;
	if (humanoid.side.isServer) return !isControlled;
	return isControlled || (humanoid.parent !== undefined && !clientAt(humanoid)?.replica.originalOf(humanoid.parent));
}

/** What a client reports of its character is out of date until it has seen where the server has put that. */
export function noteTeleport(humanoid: Node): void {
	const client = controllerOf(humanoid);
	if (!client || client.replica.isMuted()) return;
	const teleports = client.player.extra(teleportsOf);
	teleports.sent++;
	client.replica.afterAll(() => teleports.seen++);
}
