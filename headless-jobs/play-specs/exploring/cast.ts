import { gameOf } from "../../../headless/game";
import type { Client } from "../../../headless/network/client";
import { isInGame, type Participant } from "../participant";
import type { World } from "../world";
import type { WorldServer } from "../world-server";
import type { ServerNumber } from "./step";

/** A client as the player of a world, if its server has not ended. */
export function participantOf(world: World, client: Client | undefined): Participant | undefined {
	const server = client && world.servers.find(({ session }) => session === gameOf(client));
	return server && { world, server, client };
}

export function userOf({ client }: Participant): number {
	return client.player.get("UserId");
}

export function isAwake({ session }: WorldServer): boolean {
	return session.state === "running" && !session.isStalled();
}

/** The UserIds of all who have been in a world, and then of new users, up to `count`. `sign` is that of the new ids. */
export function listUsers({ journal, cloud }: World, count: number, sign: 1 | -1 = -1): Array<number> {
	const users = [...journal.visitors];
	// The ids 1 and -1 would both be named Player1.
	for (let id = 1; users.size() < count; id++) {
		if (!cloud.userNames.has(id) && !cloud.userNames.has(-id)) users.push(id * sign);
	}
	return users;
}

export function isBanned({ cloud }: World, user: number): boolean {
	return (cloud.bans.get(user) ?? 0) > cloud.now;
}

/** The servers and the clients that a spec would have in its variables. */
export class Cast {
	/** An entry stays when its server ends, until another server takes the number. */
	readonly servers = new Map<ServerNumber, WorldServer>();
	/** Each user's latest stay, by UserId. */
	readonly stays = new Map<number, Participant>();
	private highestNumber = 0;

	constructor(
		private readonly world: World,
		first: WorldServer,
	) {
		for (const server of [first, ...world.servers.filter((other) => other !== first && other.session.isHeld)]) {
			this.setServer(this.nextNumber(), server);
		}
		for (const user of world.journal.visitors) {
			const player = participantOf(world, world.experience.findClient(user));
			if (player) this.stays.set(user, player);
		}
	}

	nextNumber(): ServerNumber {
		return this.highestNumber + 1;
	}

	setServer(serverNumber: ServerNumber, server: WorldServer): void {
		this.servers.set(serverNumber, server);
		this.highestNumber = math.max(this.highestNumber, serverNumber);
	}

	/** The numbers of the servers that have not ended, in order. */
	running(): Array<ServerNumber> {
		const numbers = new Array<ServerNumber>();
		for (const [serverNumber, server] of this.servers) if (!server.hasEnded()) numbers.push(serverNumber);
		return numbers.sort();
	}

	numberOf(server: WorldServer): ServerNumber | undefined {
		return this.running().find((serverNumber) => this.servers.get(serverNumber) === server);
	}

	/** The user as a player, while they are in the game. */
	playerOf(user: number): Participant | undefined {
		const stay = this.stays.get(user);
		return stay && isInGame(stay) ? stay : undefined;
	}

	/** The players who are in the game, in the order of their first joins. */
	players(): Array<Participant> {
		return this.world.journal.visitors.mapFiltered((user) => this.playerOf(user));
	}

	/** Whether a teleport has brought the user to a server, where the spec does not have their client yet. */
	hasArrived(user: number): boolean {
		const { experience } = this.world;
		const stay = this.stays.get(user);
		if (!stay || isInGame(stay)) return false;
		const client = experience.findClient(user);
		return (
			client !== undefined &&
			experience.teleports.some(({ from, arrival }) => from === stay.client && arrival === client)
		);
	}
}
