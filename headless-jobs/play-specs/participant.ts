import type { Client } from "../../headless/network/client";
import type { WorldServer } from "./world-server";
import type { World } from "./world";

/** One user's stay on one server. */
export interface Participant {
	readonly world: World;
	readonly server: WorldServer;
	readonly client: Client;
}

/** False once the player has left, or has joined elsewhere and this server has yet to learn of it. */
export function isInGame({ client }: Participant): boolean {
	return client.connected && !client.isCutOff;
}
