import { close } from "./classes/DataModel";
import { assignTeam } from "./classes/Player";
import type { Cloud } from "./cloud/cloud";
import { Client } from "./network/client";
import { createReplicator } from "./network/replicator";
import type { Routes } from "./network/routes";
import { addStandingInstances } from "./network/standing-instances";
import { DEFAULT_OPTIONS, type GameOptions, type JoinOptions } from "./options";
import { Experience, serverOf, type Server } from "./services/experience";
import { describePlayer } from "./services/join-data";
import { deliverReceiptsAtJoin } from "./services/receipts";
import { FRAME, Side } from "./side";
import type { Node } from "./tree/node";
import { instantiate, type Snapshot } from "./tree/snapshot";
import { Chance } from "./values/chance";
import { Dice } from "./values/dice";

const CLOSE_SECONDS = 30;
const EMPTY_SECONDS = 30;
const SEEDS_PER_SERVER = 1_000_003;
/** How long a server takes to learn that a player has joined another. */
const NOTICE_SECONDS = [1, 10] as const;

/** One server and its clients, from its start to its end. Its experience moves its time on. */
export class Game implements Server {
	readonly options: GameOptions;
	readonly experience: Experience<Game>;
	readonly cloud: Cloud;
	readonly startedAt: number;
	readonly jobId: string;
	readonly placeId: number;
	readonly dice: Dice;
	readonly chance: Chance;
	readonly server: Side;
	/** Replaced rather than changed, so that a loop over the list is stable. */
	clients: ReadonlyArray<Client> = [];
	readonly routes: Routes = new Map();
	state: Server["state"] = "running";
	frame = 0;
	elapsed = 0;
	playerSeconds = 0;
	callsUnderWay = 0;
	writesUnderWay = 0;
	isHeld = true;
	private joined = 0;
	private jumped = 0;
	private occupiedAt = 0;
	private stalledUntil = 0;
	/** What came for the server while it was stalled. */
	private postponed = new Array<() => void>();
	private writesBeforeCrash = math.huge;
	private closing?: { readonly hasFinished: () => boolean; readonly lastFrame: number };

	/** A game that is given no experience has one of its own. */
	constructor(services: ReadonlyArray<Snapshot>, options: Partial<GameOptions> = {}, experience?: Experience<Game>) {
		this.options = { ...DEFAULT_OPTIONS, ...options };
		this.experience = experience ?? new Experience({ cloud: this.options.cloud });
		this.cloud = this.experience.cloud;
		this.startedAt = this.cloud.now;
		this.placeId = this.options.published ? this.options.placeId : 0;
		const earlier = this.cloud.serversStarted++;
		this.jobId = this.options.studio ? "" : "00000000-0000-4000-8000-%012x".format(earlier);
		// A later server must not draw the same GUIDs.
		this.dice = new Dice(this.options.seed + earlier * SEEDS_PER_SERVER);
		this.chance = new Chance(this.options.seed, `server ${earlier}`);
		this.server = new Side(this, "server", this.dice.fork(), true);
		this.server.observers.unshift(createReplicator(this));
		for (const saved of instantiate(this.server, services)) this.install(saved);
		addStandingInstances(this.server);
		this.experience.servers = [...this.experience.servers, this];
	}

	/** Starts the server's scripts. */
	start(): void {
		this.server.scripts.startAll();
		this.server.scheduler.flush();
	}

	/** A user who is on another server is cut off from that one. */
	join(options: JoinOptions = {}): Client {
		const { cloud, experience } = this;
		if (this.state !== "running") error("Nobody can join a server that has closed or crashed", 0);
		if (this.isStalled()) error("Nobody can join a server while it is stalled", 0);
		const { userId = this.drawUserId(), latency = 0, loss = 0 } = options;
		const elsewhere = experience.findClient(userId);
		if (elsewhere && gameOf(elsewhere) === this) {
			error(`The player with UserId ${userId} is already in the game`, 0);
		}
		if ((cloud.bans.get(userId) ?? 0) > cloud.now) error(`The user with UserId ${userId} is banned`, 0);
		if (elsewhere) gameOf(elsewhere).cutOff(elsewhere, this.chance.choose("late leaves", 5, NOTICE_SECONDS));
		const earlier = this.clients.find(({ player }) => player.get("UserId") === userId);
		if (earlier) this.remove(earlier);

		const name = options.name ?? cloud.userNames.get(userId) ?? `Player${math.abs(userId)}`;
		cloud.userNames.set(userId, name);
		const client = new Client(this, { userId, name, latency, loss });
		this.clients = [...this.clients, client];
		cloud.users.noteJoin(userId);
		client.whenGone(() => cloud.users.noteLeave(userId));
		describePlayer(client, options);
		assignTeam(client.player);
		client.connect();
		deliverReceiptsAtJoin(client.player);
		this.server.scheduler.flush();
		return client;
	}

	/** Has a player leave. A stalled server learns of that when it resumes. */
	remove(client: Client): void {
		client.isCutOff = true;
		this.whenAwake(() => client.leave());
	}

	cutOff(client: Client, seconds: number): void {
		client.isCutOff = true;
		this.experience.after(seconds, () => this.remove(client));
	}

	/** Plays a frame of the whole experience. */
	step(): void {
		this.experience.step();
	}

	advance(seconds: number): void {
		this.experience.advance(seconds);
	}

	/** Whether `isDone` came true within `seconds` of game time. */
	runUntil(isDone: () => boolean, seconds: number): boolean {
		return this.experience.runUntil(isDone, seconds);
	}

	/** As `runUntil`, for an answer that time alone cannot change. */
	advanceUntil(isDone: () => boolean, seconds: number): boolean {
		return this.experience.advanceUntil(isDone, seconds);
	}

	idleFrames(): number {
		if (this.isStalled() || this.closing || !this.postponed.isEmpty()) return 0;
		let idle = this.server.idleFrames();
		for (const client of this.clients) if (idle > 0) idle = math.min(idle, client.idleFrames());
		if (this.isHeld || !this.clients.isEmpty()) return idle;
		return math.clamp(math.floor((this.occupiedAt + EMPTY_SECONDS - this.elapsed) / FRAME) - 1, 0, idle);
	}

	runFrames(frames: number): void {
		this.frame += frames;
		this.passTime(frames * FRAME);
		if (!this.isStalled()) {
			if (!this.postponed.isEmpty()) this.resume();
			for (const client of this.clients) client.wire.deliverToServer();
			this.server.step();
		}
		for (const client of this.clients) if (!client.isCutOff) client.step();
		if (this.isStalled()) return;
		if (this.closing) this.endIfClosed();
		else if (!this.isHeld && this.elapsed - this.occupiedAt >= EMPTY_SECONDS) this.beginClose("ServerEmpty");
	}

	jump(seconds: number): void {
		this.jumped += seconds;
		this.passTime(seconds);
		for (const { side } of this.clients) side.scheduler.now = this.elapsed;
	}

	/** Stalls the server, while its clients and the other servers go on. */
	freeze(seconds: number): void {
		this.stalledUntil = math.max(this.stalledUntil, this.elapsed + seconds - FRAME / 2);
	}

	isStalled(): boolean {
		return this.elapsed < this.stalledUntil;
	}

	whenAwake(work: () => void): void {
		if (this.state === "ended") return;
		this.postponed.push(work);
		if (!this.isStalled()) this.resume();
	}

	/** Runs the `BindToClose` callbacks together and removes the players, in an order that Roblox does not promise. */
	beginClose(reason: "DeveloperShutdown" | "ServerEmpty" = "DeveloperShutdown"): void {
		if (this.state !== "running") return;
		this.state = "closing";
		this.whenAwake(() => {
			if (!this.clients.isEmpty() && this.chance.strikes("closing", 0.5)) {
				this.server.remark("left-before-close");
				this.removeEveryone();
			}
			this.closing = {
				hasFinished: close(this.server.root, reason),
				lastFrame: this.frame + math.round(CLOSE_SECONDS / FRAME),
			};
			this.removeEveryone();
			this.endIfClosed();
		});
	}

	/** Plays on until the server has closed, which its callbacks can hold up for 30 seconds. */
	close(): void {
		this.beginClose();
		this.runUntil(() => this.state === "ended", math.huge);
	}

	/** Ends the server at once. No `BindToClose` callback or `PlayerRemoving` handler runs, and no request gets through. */
	crash(): void {
		for (const client of this.clients) {
			client.connected = false;
			this.cloud.users.noteLeave(client.player.get("UserId"));
		}
		this.clients = [];
		this.end();
	}

	/** Has the server crash once that many more of its writes are stored, before the last of them is answered. */
	crashAfterWrites(writes: number): void {
		this.writesBeforeCrash = writes;
		if (writes <= 0) this.crash();
	}

	noteStoredWrite(): void {
		if (--this.writesBeforeCrash <= 0) this.crash();
	}

	private drawUserId(): number {
		do this.joined++;
		while (this.experience.findClient(-this.joined));
		return -this.joined;
	}

	private passTime(seconds: number): void {
		this.elapsed = this.frame * FRAME + this.jumped;
		this.server.scheduler.now = this.elapsed;
		if (this.clients.isEmpty()) return;
		this.playerSeconds += this.clients.size() * seconds;
		this.occupiedAt = this.elapsed;
	}

	private resume(): void {
		const { postponed } = this;
		this.postponed = [];
		for (const work of postponed) {
			work();
			this.server.scheduler.flush();
		}
	}

	private removeEveryone(): void {
		// Nobody is left to be told that the others go.
		const leaving = this.clients;
		this.clients = [];
		for (const client of leaving) client.leave();
		this.server.scheduler.flush();
	}

	private endIfClosed(): void {
		const { hasFinished, lastFrame } = this.closing!;
		if (this.state === "ended" || (!hasFinished() && this.frame < lastFrame)) return;
		if (!hasFinished()) {
			this.server.log("warning", `A BindToClose callback was still running after ${CLOSE_SECONDS} seconds`);
		}
		this.end();
	}

	private end(): void {
		this.state = "ended";
		this.experience.servers = this.experience.servers.filter((other) => other !== this);
	}

	/** A service from the place hands all that it holds to the side's own service. */
	private install(saved: Node): void {
		if (!saved.info.isService) return saved.setParent(this.server.root);
		const service = this.server.service(saved.info.name);
		service.origin = saved.origin;
		service.properties = saved.properties;
		service.attributes = saved.attributes;
		service.tags = saved.tags;
		for (const child of saved.children) {
			child.parent = undefined;
			child.setParent(service);
		}
	}
}

/** The server that a client is on, or was on. */
export function gameOf(client: Client): Game {
	return serverOf(client.player) as Game;
}
