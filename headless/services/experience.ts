import { Cloud, type Reservation } from "../cloud/cloud";
import { Trouble } from "../cloud/trouble";
import { networkOf, type Client, type Network } from "../network/client";
import type { JoinOptions } from "../options";
import { FRAME } from "../side";
import { TimerQueue } from "../threads/timer-queue";
import type { Node } from "../tree/node";

/** What an experience and Roblox's services know of one server. `Game` is the class. */
export interface Server extends Network {
	readonly experience: Experience;
	readonly placeId: number;
	readonly state: "running" | "closing" | "ended";
	/** The time that all its players have spent on this server. Request budgets refill by it. */
	readonly playerSeconds: number;
	/** Its calls to Roblox's web services that have not been answered. */
	callsUnderWay: number;
	/** Those of the calls that may change a data store, and have left the server's queue. */
	writesUnderWay: number;
	/** False lets the server close once it is empty. */
	isHeld: boolean;
	join(options: JoinOptions): Client;
	/** Takes a player's client away at once, which the server learns `seconds` later. */
	cutOff(client: Client, seconds: number): void;
	isStalled(): boolean;
	/** Runs `work` on the server now, or when it resumes from a stall, or never if it has ended. */
	whenAwake(work: () => void): void;
	/** Called as each of its data store writes takes effect. */
	noteStoredWrite(): void;
	/** How many of the coming frames surely have nothing in them. */
	idleFrames(): number;
	/** Plays the last of so many frames. The others must be idle. */
	runFrames(frames: number): void;
	jump(seconds: number): void;
}

/** One player's teleport. */
export interface Teleport {
	readonly userId: number;
	readonly placeId: number;
	readonly from: Client;
	/** `left` is for a place that is not part of the experience. */
	state: "underWay" | "arrived" | "left" | "failed";
	failure?: string;
	arrival?: Client;
}

export interface ExperienceOptions<Member> {
	readonly cloud?: Cloud;
	/** Called after each frame, or once for a stretch of idle ones. It may yield or throw. */
	readonly onFrame?: (frames: number) => void;
	/** Which places a teleport can arrive at. Those who teleport elsewhere only leave. */
	readonly hasPlace?: (placeId: number) => boolean;
	/** Makes and starts a server that a teleport needs. It is called within a frame, and must let no time pass. */
	readonly launch?: (where: { readonly placeId: number; readonly reservation?: Reservation }) => Member;
}

/** In seconds. A skip needs this limit, since a game may always have a call under way. */
const LONGEST_WAIT_FOR_QUIET = 30;

/** The servers of one experience, on one clock and one cloud. Time passes only here, for all of them together. */
export class Experience<Member extends Server = Server> {
	readonly cloud: Cloud;
	/** The servers that have not ended, oldest first. Replaced rather than changed, so that a loop over it is stable. */
	servers: ReadonlyArray<Member> = [];
	/** How many frames have been played. A jump adds none. */
	frame = 0;
	readonly teleports = new Array<Teleport>();
	readonly teleportTrouble: Trouble<{ readonly share?: number; readonly seconds?: number }>;
	/** In Unix time: when frame 0 would have been, had there been no jumps. */
	private origin: number;
	private readonly transit = new TimerQueue<() => void>();
	private inTransit = 0;

	constructor(readonly options: ExperienceOptions<Member> = {}) {
		this.cloud = options.cloud ?? new Cloud();
		this.origin = this.cloud.now;
		this.teleportTrouble = new Trouble(this.cloud);
	}

	step(): void {
		this.runFrames(1);
	}

	/** Frames in which nothing is due pass all at once. */
	advance(seconds: number): void {
		this.advanceUntil(() => false, seconds);
	}

	/** As `runUntil`, for an answer that time alone cannot change. So frames in which nothing is due pass all at once. */
	advanceUntil(isDone: () => boolean, seconds: number): boolean {
		const lastFrame = this.frame + math.round(seconds / FRAME);
		while (!isDone()) {
			if (this.frame >= lastFrame) return false;
			this.runFrames(math.max(this.idleFrames(lastFrame - this.frame), 1));
		}
		return true;
	}

	/** Whether `isDone` came true within `seconds` of game time. It is asked after every frame. */
	runUntil(isDone: () => boolean, seconds: number): boolean {
		const lastFrame = this.frame + math.round(seconds / FRAME);
		while (!isDone()) {
			if (this.frame >= lastFrame) return false;
			this.step();
		}
		return true;
	}

	/** How many of the coming frames surely have nothing in them, up to `most`. */
	idleFrames(most: number): number {
		let idle = math.min(most, this.transit.nextDue() - 1 - this.frame);
		for (const server of this.servers) if (idle > 0) idle = math.min(idle, server.idleFrames());
		return idle;
	}

	/** Whether nothing is under way that a jump would stretch: no web call, message, teleport or closing. */
	isQuiet(): boolean {
		return (
			this.inTransit === 0 &&
			this.servers.every(
				(server) => server.isStalled() || (server.state === "running" && server.callsUnderWay === 0),
			)
		);
	}

	/** Moves every clock on, and runs nothing. What has fallen due runs in the next frame. */
	jump(seconds: number): void {
		this.origin += seconds;
		this.cloud.now += seconds;
		for (const server of this.servers) server.jump(seconds);
	}

	/** Lets the calls under way finish, jumps, and runs what fell due. */
	skip(seconds: number): void {
		this.advanceUntil(() => this.isQuiet(), LONGEST_WAIT_FOR_QUIET);
		this.jump(seconds);
		this.step();
	}

	/** For what travels between servers: `arrive` runs between two frames, whatever becomes of the sender. */
	after(seconds: number, arrive: () => void): void {
		this.inTransit++;
		this.transit.add(this.frame + math.max(1, math.round(seconds / FRAME)), arrive);
	}

	/** Where a user is playing now. */
	findClient(userId: number): Client | undefined {
		for (const { clients } of this.servers) {
			const client = clients.find(({ isCutOff, player }) => !isCutOff && player.get("UserId") === userId);
			if (client) return client;
		}
		return undefined;
	}

	/** Makes a share of teleports fail, by default all, with `TeleportInitFailed`. */
	failTeleports(trouble: { readonly share?: number; readonly seconds?: number } = {}): void {
		this.teleportTrouble.begin(trouble);
	}

	private runFrames(frames: number): void {
		this.frame += frames;
		this.cloud.now = this.origin + this.frame * FRAME;
		for (const server of this.servers) server.runFrames(frames);
		while (this.inTransit > 0) {
			const arrive = this.transit.takeDue(this.frame);
			if (!arrive) break;
			this.inTransit--;
			arrive();
		}
		this.options.onFrame?.(frames);
	}
}

/** The server of an instance on either side. */
export function serverOf(node: Node): Server {
	return networkOf(node) as Server;
}
