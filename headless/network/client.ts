import type { JoinOptions } from "../options";
import { FRAME, Side, sideOf, type Session } from "../side";
import { moveWithJoints } from "../space/parts";
import type { Node, Reaction } from "../tree/node";
import type { Dice } from "../values/dice";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";
import { APPEARANCE_DID_LOAD } from "./appearance";
import { copyChildren, destroysLeavers, removeCharacter } from "./character";
import { addPlayerModule } from "./player-module";
import { applyStarterSettings } from "./player-settings";
import { Replica } from "./replica";
import { forgetRoute, type Routes } from "./routes";
import { spawnCharacter } from "./spawn";
import { Wire } from "./wire";
import { ownTagsOf } from "./writes";

// Time enough for the client to say that it has loaded, and for the avatar to be fetched.
const FIRST_SPAWN_SECONDS = 0.25;

/** A server and those who are connected to it. */
export interface Network extends Session {
	readonly server: Side;
	readonly dice: Dice;
	readonly routes: Routes;
	clients: ReadonlyArray<Client>;
}

const linkOf = (): { client?: Client } => ({});

function remarkOnListening(player: Node): void {
	if (player.isHeard("CharacterAppearanceLoaded")) player.side.remark("server-only-appearance");
}

/** One player: its side, its Player on the server, and the link between them. */
export class Client {
	readonly side: Side;
	readonly player: Node;
	readonly replica: Replica;
	readonly wire: Wire;
	readonly latency: number;
	connected = true;
	/** True once the player has gone, though the server may not know of that yet. */
	isCutOff = false;
	private farewells = new Array<() => void>();

	constructor(
		private readonly session: Network,
		{ userId, name, latency, loss }: Required<Pick<JoinOptions, "userId" | "name" | "latency" | "loss">>,
	) {
		const { server } = session;
		this.latency = latency;
		this.player = server.create("Player", name);
		this.player.properties.set("UserId", userId).set("CharacterAppearanceId", userId).set("DisplayName", name);
		applyStarterSettings(this.player);
		for (const className of ["PlayerGui", "Backpack", "StarterGear"]) {
			server.create(className, className, this.player);
		}
		this.side = new Side(session, name, session.dice.fork(), false);
		const latencyFrames = math.round(latency / FRAME);
		this.replica = new Replica(this.side, this.player, latencyFrames, (node) => forgetRoute(session.routes, node));
		this.wire = new Wire(this.side, this.replica, latencyFrames, loss);
		this.player.extra(linkOf).client = this;
		this.side.root.extra(linkOf).client = this;
		this.side.observers.push({
			reactionsTo: (property) => this.reactionsTo(property),
			tagChanged: (node, tag, isPresent) => {
				if (isPresent && !this.side.isReceiving()) node.extra(ownTagsOf).add(tag);
			},
		});
	}

	/** Joins in the engine's order: ReplicatedFirst and its scripts, the rest, `Loaded`, other scripts, the character. */
	connect(): void {
		const { side, replica, session } = this;
		session.routes.clear();
		const players = session.server.service("Players");
		// The first transfer already holds the player, while the server's scripts hear of the player only afterwards.
		players.adopt(this.player);
		for (const node of this.player.subtree()) node.inGame = true;
		side.localPlayer = replica.sendInitial();
		players.children.pop();
		this.player.parent = undefined;

		side.create("PlayerScripts", "PlayerScripts", side.localPlayer);
		const camera = side.create("Camera", "Camera", side.service("Workspace"));
		camera.properties.set("CameraType", enumItem("CameraType", "Custom"));
		side.service("Workspace").set("CurrentCamera", camera);
		replica.afterAll(() => this.finishLoading());
		side.scripts.startAll();

		this.player.setParent(players);
		session.server.scheduler.flush();
	}

	step(): void {
		if (!this.connected) return;
		// ReplicatedFirst's scripts start before anything else has arrived.
		if (!this.side.loaded) this.side.scheduler.flush();
		this.replica.deliver();
		this.wire.deliverToClient();
		this.side.step();
	}

	/** How many of the coming frames surely bring nothing to this client, or from it. */
	idleFrames(): number {
		if (!this.wire.isIdle()) return 0;
		if (this.isCutOff) return math.huge;
		return this.replica.isIdle() ? this.side.idleFrames() : 0;
	}

	/** As the engine does at a join, after a death, and for `LoadCharacter`. */
	spawn(onDone?: () => void): void {
		if (this.connected) spawnCharacter(this.player, this.replica, onDone);
		else onDone?.();
	}

	/** As `spawn`, for whoever drives the game. Deferred handlers have run when this returns. */
	respawn(): void {
		this.spawn();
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
		this.session.routes.clear();
		this.player.setParent(undefined);
		removeCharacter(this.player);
		for (const farewell of this.farewells) farewell();
		// Deferred handlers of `PlayerRemoving` still find what the Player holds.
		if (destroysLeavers(this.player)) this.session.server.scheduler.defer(() => this.destroyPlayer());
	}

	/** A client decides where its own character is. This is for a script's move: movement/walker.ts reports walking. */
	reportMove(root: Node): void {
		if (!this.isOwnChange(root)) return;
		const frame = root.get<CFrame>("CFrame");
		this.wire.toServer(root, pack(), (original) => this.replica.withoutEcho(() => moveWithJoints(original, frame)));
	}

	private destroyPlayer(): void {
		this.session.server.remark("player-destroyed", this.player);
		this.player.destroy();
	}

	private finishLoading(): void {
		const { side } = this;
		const { server } = this.session;
		side.loaded = true;
		side.root.fire("Loaded");
		side.root.signal("Loaded").spentWait = "game.Loaded:Wait(), though the game has loaded";
		const starterScripts = side.service("StarterPlayer").findChildOfClass("StarterPlayerScripts");
		const playerScripts = side.localPlayer!.findChildOfClass("PlayerScripts")!;
		copyChildren(starterScripts, playerScripts);
		addPlayerModule(playerScripts);
		side.scripts.startAll();
		if (server.service("Players").get("CharacterAutoLoads") === false) return;
		server.scheduler.delay(FIRST_SPAWN_SECONDS + this.latency, () => this.spawn());
	}

	/** A client may end its own character's life. */
	private reactionsTo(property: string): Array<Reaction> {
		if (property === "Health") return [(humanoid) => this.reportDeath(humanoid)];
		return property === APPEARANCE_DID_LOAD ? [remarkOnListening] : [];
	}

	private isOwnChange({ parent }: Node): boolean {
		return !this.side.isReceiving() && parent !== undefined && parent === this.side.localPlayer?.get("Character");
	}

	private reportDeath(humanoid: Node): void {
		if (!this.isOwnChange(humanoid) || humanoid.get<number>("Health") > 0) return;
		this.wire.toServer(humanoid, pack(), (original) => original.set("Health", 0));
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
