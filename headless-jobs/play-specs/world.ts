// One call of `play`: an experience with one clock, its stores, and the servers that come and go on them.
//
// On Roblox a server starts because someone is joining, so its first player comes while its scripts are still starting.
// Under some seeds a new server is therefore left unbooted until the spec's next call: a `Join` brings its player in
// during the boot, and any other call has the boot finish first.
import type { Cloud } from "../../headless/cloud/cloud";
import type { Game } from "../../headless/game";
import type { GameOptions } from "../../headless/options";
import { Experience } from "../../headless/services/experience";
import { Clock } from "./clock";
import { asOnRoblox } from "../support/as-on-roblox";
import { Journal } from "./journal";
import { WorldServer, type Surroundings } from "./world-server";
import type { Stage } from "./stage";
import type { WorldPlace, WorldOptions } from "./world-options";

export class World implements Surroundings {
	readonly cloud: Cloud;
	readonly experience: Experience<Game>;
	readonly clock: Clock;
	readonly journal: Journal;
	/** The phrases for which `Click` or `Type` found only a part of a caption. A later call need not wait for a whole one. */
	readonly partialPhrases = new Set<string>();
	/** The servers that have not ended, oldest first. */
	servers: ReadonlyArray<WorldServer> = [];
	private unbooted?: WorldServer;
	private namesGiven = 0;
	private throttledTaken = 0;

	constructor(
		readonly stage: Stage,
		readonly options: WorldOptions,
		/** Told before a spec does anything to this world. It may refuse. */
		readonly onUse: (world: World) => void,
	) {
		this.cloud = options.cloud;
		this.journal = new Journal((line) => {
			stage.onLine?.(line);
			stage.recorder?.hear(line, this);
		});
		this.experience = new Experience<Game>({
			cloud: this.cloud,
			onFrame: (frames) => {
				this.judgeWarnings();
				stage.onFrame(frames);
			},
			hasPlace: (placeId) => options.places.has(placeId),
			launch: (where) => this.launch(options.places.get(where.placeId)!, undefined, where).session,
		});
		this.clock = new Clock(this.experience, stage.seed);
	}

	startServer(place: WorldPlace, name?: string): WorldServer {
		const server = this.launch(place, name);
		// Starting takes real time too.
		this.stage.onFrame(0);
		this.unbooted = server;
		if (this.stage.seed % 2 === 1) this.finishBoot();
		return server;
	}

	/** Finishes the boot that was left for the spec's next call to decide, if there is one. */
	finishBoot(): void {
		const { unbooted } = this;
		this.unbooted = undefined;
		unbooted?.awaitBoot();
	}

	isUnbooted(server: WorldServer): boolean {
		return this.unbooted === server;
	}

	/** Plays on for as long as the last action may yet go wrong, or a script waits for what is not there. */
	playOut(): void {
		this.finishBoot();
		this.clock.awaitRoundTrip();
		// Much may rightly wait for data that the spec itself holds back.
		if (this.areDataStoresDisturbed()) return;
		for (const server of this.servers) server.outlastWaits();
	}

	/** Whether the spec has made data stores fail or answer slowly. */
	areDataStoresDisturbed(): boolean {
		const { share, delay } = this.cloud.dataStores.conditions();
		return share > 0 || delay > 0;
	}

	takeThrottled(): number {
		const before = this.throttledTaken;
		this.throttledTaken = this.cloud.dataStores.counts.throttled;
		return this.throttledTaken - before;
	}

	/** The errors that nothing expected, each player's screen and the last output, for a spec that has failed. */
	describe(): string {
		this.judgeWarnings();
		const screens = this.servers.map((server) => server.describeScreens().join("\n"));
		return [...this.journal.takeFaults().unexpected, ...screens, ...this.journal.describeOutput()].join("\n");
	}

	private launch(place: WorldPlace, name: string | undefined, where?: Partial<GameOptions>): WorldServer {
		const { isPublished, hasApiAccess } = this.options;
		const studio = !isPublished || !hasApiAccess;
		name ??= ++this.namesGiven === 1 ? "server" : `server ${this.namesGiven}`;
		const server = new WorldServer(this, name, place, {
			...where,
			...asOnRoblox(this.stage.place, this.stage, (text) => this.journal.note(text)),
			...this.stage.recorder?.watchServer(this, name),
			studio,
			published: isPublished,
			apiAccess: hasApiAccess,
		});
		this.servers = [...this.servers, server];
		return server;
	}

	private judgeWarnings(): void {
		let hasAnyEnded = false;
		for (const server of this.servers) {
			server.judgeWarnings();
			hasAnyEnded ||= server.hasEnded();
		}
		if (hasAnyEnded) this.servers = this.servers.filter((server) => !server.hasEnded());
	}
}
