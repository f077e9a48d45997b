import { close } from "./classes/DataModel";
import { Client } from "./network/client";
import { createReplicator } from "./network/replicator";
import { DEFAULT_OPTIONS, type GameOptions } from "./options";
import { FRAME, Side } from "./side";
import type { Node } from "./tree/node";
import { instantiate, type Snapshot } from "./tree/snapshot";
import { Dice } from "./values/dice";

const CLOSE_SECONDS = 30;

/** One server and its clients, advanced a frame at a time. */
export class Game {
	readonly options: GameOptions;
	readonly dice: Dice;
	readonly server: Side;
	/** Replaced rather than changed, so that a loop over it is stable. */
	clients: ReadonlyArray<Client> = [];
	frame = 0;
	private joined = 0;

	constructor(services: ReadonlyArray<Snapshot>, options: Partial<GameOptions> = {}) {
		this.options = { ...DEFAULT_OPTIONS, ...options };
		this.dice = new Dice(this.options.seed);
		this.server = new Side(this, "server", this.dice.fork(), true);
		this.server.observers.unshift(createReplicator(this));
		for (const saved of instantiate(this.server, services)) this.install(saved);
	}

	/** Starts the server's scripts. */
	start(): void {
		this.server.scripts.startAll();
		this.server.scheduler.flush();
	}

	join(): Client {
		const client = new Client(this, ++this.joined);
		this.clients = [...this.clients, client];
		client.connect();
		return client;
	}

	step(): void {
		this.frame++;
		this.server.scheduler.now = this.frame * FRAME;
		for (const client of this.clients) client.wire.deliverToServer();
		this.server.step();
		for (const client of this.clients) client.step();
	}

	advance(seconds: number): void {
		this.runUntil(() => false, seconds);
	}

	/** Whether `isDone` came true within `seconds` of game time. */
	runUntil(isDone: () => boolean, seconds: number): boolean {
		const lastFrame = this.frame + math.round(seconds / FRAME);
		while (!isDone()) {
			if (this.frame >= lastFrame) return false;
			this.step();
		}
		return true;
	}

	/** Runs the `BindToClose` callbacks together, removes the players, and waits for at most 30 seconds. */
	close(): void {
		const hasFinished = close(this.server.root);
		for (const client of this.clients) client.leave();
		this.server.scheduler.flush();
		if (!this.runUntil(hasFinished, CLOSE_SECONDS)) {
			this.server.log("warning", `A BindToClose callback was still running after ${CLOSE_SECONDS} seconds`);
		}
	}

	private install(saved: Node): void {
		if (!saved.info.isService) return saved.setParent(this.server.root);
		const service = this.server.service(saved.info.name);
		service.origin = saved.origin;
		service.properties = saved.properties;
		service.attributes = saved.attributes;
		for (const child of saved.children) {
			child.parent = undefined;
			child.setParent(service);
		}
	}
}
