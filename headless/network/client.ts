import { Side, sideOf, type Session } from "../side";
import type { Node } from "../tree/node";
import type { Dice } from "../values/dice";
import { copyChildren, removeCharacter, spawnCharacter } from "./character";
import { Replica } from "./replica";
import { Wire } from "./wire";

// Time enough for the client to say that it has loaded, and for the avatar to be fetched.
const FIRST_SPAWN_SECONDS = 0.25;

/** A server and those who are connected to it. */
export interface Network extends Session {
	readonly server: Side;
	readonly dice: Dice;
	clients: ReadonlyArray<Client>;
}

const linkOf = (): { client?: Client } => ({});

/** One player: its side, its Player on the server, and the link between them. */
export class Client {
	readonly side: Side;
	readonly player: Node;
	readonly replica: Replica;
	readonly wire: Wire;
	connected = true;
	private farewells = new Array<() => void>();

	constructor(
		private readonly session: Network,
		joinNumber: number,
	) {
		const { server } = session;
		const name = `Player${joinNumber}`;
		this.player = server.create("Player", name);
		this.player.properties.set("UserId", -joinNumber).set("DisplayName", name);
		server.create("PlayerGui", "PlayerGui", this.player);
		server.create("Backpack", "Backpack", this.player);
		this.side = new Side(session, name, session.dice.fork(), false);
		this.replica = new Replica(this.side, this.player);
		this.wire = new Wire(this.side, this.replica);
		this.player.extra(linkOf).client = this;
		this.side.root.extra(linkOf).client = this;
	}

	/** Joins in the engine's order: ReplicatedFirst and its scripts, the rest, `Loaded`, other scripts, the character. */
	connect(): void {
		const { side, replica, session } = this;
		const players = session.server.service("Players");
		// The first transfer already holds the player, while the server hears of it only afterwards.
		players.adopt(this.player);
		for (const node of this.player.subtree()) node.inGame = true;
		replica.sendInitial();
		players.children.pop();
		this.player.parent = undefined;

		side.localPlayer = replica.mirrorOf(this.player)!.node;
		side.create("PlayerScripts", "PlayerScripts", side.localPlayer);
		side.service("Workspace").set("CurrentCamera", side.create("Camera", "Camera", side.service("Workspace")));
		replica.afterAll(() => this.finishLoading());
		side.scripts.startAll();

		this.player.setParent(players);
		session.server.scheduler.flush();
	}

	step(): void {
		if (!this.connected) return;
		this.replica.deliver();
		this.wire.deliverToClient();
		this.side.step();
	}

	respawn(): void {
		if (!this.connected) return;
		spawnCharacter(this.player, this.replica);
		this.session.server.scheduler.flush();
	}

	/** Calls `farewell` when the player leaves. Returns the function that takes the request back. */
	whenGone(farewell: () => void): () => void {
		this.farewells.push(farewell);
		return () => (this.farewells = this.farewells.filter((other) => other !== farewell));
	}

	leave(): void {
		if (!this.connected) return;
		this.connected = false;
		this.session.clients = this.session.clients.filter((other) => other !== this);
		// The engine need not destroy a Player, so connections to one outlive it.
		this.player.setParent(undefined);
		removeCharacter(this.player);
		for (const farewell of this.farewells) farewell();
	}

	private finishLoading(): void {
		const { side } = this;
		const { server } = this.session;
		side.loaded = true;
		side.root.fire("Loaded");
		const starterScripts = side.service("StarterPlayer").findChildOfClass("StarterPlayerScripts");
		copyChildren(starterScripts, side.localPlayer!.findChildOfClass("PlayerScripts")!);
		side.scripts.startAll();
		if (server.service("Players").get("CharacterAutoLoads") === false) return;
		server.scheduler.delay(FIRST_SPAWN_SECONDS, () => {
			if (this.connected) spawnCharacter(this.player, this.replica);
		});
	}
}

export function networkOf(node: Node): Network {
	return sideOf(node).session as Network;
}

/** The client whose tree holds `node`. The server's has none. */
export function clientAt(node: Node): Client | undefined {
	return node.side.root.extra(linkOf).client;
}

/** The client of a server's Player or of a LocalPlayer, unless it has left. */
export function clientOf(player: Node): Client | undefined {
	const client = player === player.side.localPlayer ? clientAt(player) : player.extra(linkOf).client;
	return client?.connected ? client : undefined;
}
