// Players who come and go, and servers and data stores that fail. Each is something that happens to live games.
import type { Participant } from "../participant";
import { isAwake, isBanned, userOf } from "./cast";
import type { Choices } from "./choices";
import type { Coverage } from "./coverage";
import type { Made } from "./moves";
import type { Playthrough } from "./playthrough";
import { isLoading } from "./saved-data";
import type { ServerNumber, Step } from "./step";

const MOST_SERVERS = 2;
/** The longest outlasts the time after which another server takes a session lock. */
const FREEZE_SECONDS = [1, 1, 5, 15, 60];
const OUTAGE_SECONDS = [2, 10, 30];
/** Long enough for the locks of a crashed server to run out. */
const LONG_ABSENCE_SECONDS = 3600;
/** The longest outlasts the lock of a server that has crashed. */
const LOAD_SECONDS = [3, 3, 3, 60];
/** How many of the faults that find no write under way are held back for one. */
const HELD_BACK_SHARE = 0.85;
/** How long a fault is held back for a write to begin. */
const WRITE_SECONDS = 1;

export class Upsets {
	constructor(
		private readonly run: Playthrough,
		private readonly choices: Choices,
		private readonly coverage: Coverage,
	) {}

	/** Brings a user to a server that they are not on, most often to where the others are. */
	join(user: number): Made {
		const { run, choices } = this;
		const { cast, world } = run;
		if (isBanned(world, user)) return undefined;
		const current = cast.playerOf(user)?.server;
		const open = cast
			.running()
			.filter((other) => isAwake(cast.servers.get(other)!) && cast.servers.get(other) !== current);
		const busy = open.filter((other) => !cast.servers.get(other)!.session.clients.isEmpty());
		const isNew = cast.running().size() < MOST_SERVERS && (open.isEmpty() || choices.happens(0.15));
		const server = isNew ? cast.nextNumber() : choices.oneOf(!busy.isEmpty() && choices.happens(0.7) ? busy : open);
		if (server === undefined) return undefined;
		if (isNew) run.take({ kind: "newServer", server });
		run.take({ kind: "join", user, server });
		if (choices.happens(0.7)) this.awaitLoad(user);
		return true;
	}

	awaitLoad(user: number): void {
		const player = this.run.cast.playerOf(user);
		if (!player) return;
		const { session } = player.server;
		const hasLoaded = () => !player.client.connected || (session.callsUnderWay === 0 && !isLoading(player));
		this.run.waitUntil(hasLoaded, this.choices.oneOf(LOAD_SECONDS)!);
	}

	leave(player: Participant): Made {
		this.run.take({ kind: "act", user: userOf(player), action: { call: "Leave" } });
		return true;
	}

	/** Joins another server before the old one has finished saving, and sometimes without leaving first. */
	rejoin(player: Participant): Made {
		if (this.choices.happens(0.7)) this.leave(player);
		return this.join(userOf(player)) ?? true;
	}

	close(server: ServerNumber): Made {
		this.bringAboutWrite(server);
		const hasOther = this.run.cast.running().size() > 1;
		return this.endServer({ kind: hasOther && this.choices.happens(0.5) ? "close" : "restart", server });
	}

	/** A server that `isBusy` with a player's move may have several writes to come, and can crash after any of them. */
	crash(server: ServerNumber, isBusy: boolean): Made {
		const { choices } = this;
		const doomed = this.run.cast.servers.get(server)!;
		let afterWrites: number | undefined;
		if (isBusy && choices.happens(0.8)) afterWrites = choices.oneOf([1, 1, 1, 2, 2, 3]);
		else if (this.bringAboutWrite(server) && choices.happens(0.7)) afterWrites = 1;
		const after = choices.happens(0.6) ? LONG_ABSENCE_SECONDS : undefined;
		this.endServer({ kind: "crash", server, afterWrites, after });
		// The writes may never have come.
		return doomed.hasEnded() || this.endServer({ kind: "crash", server, after });
	}

	freeze(server: ServerNumber): Made {
		this.bringAboutWrite(server);
		this.run.take({ kind: "freeze", server, seconds: this.choices.oneOf(FREEZE_SECONDS)! });
		return true;
	}

	/** Only a game that has used its data stores can notice. */
	failDataStores(): Made {
		const { run, choices } = this;
		const { reads, writes } = run.world.cloud.dataStores.counts;
		if (reads + writes === 0) return undefined;
		const trouble = choices.oneOf([
			{},
			{},
			{ Share: 0.5 },
			{ Lands: true },
			{ Share: 0.5, Lands: true },
			{ Delay: 2 },
			{ Delay: 8 },
		])!;
		run.take({ kind: "outage", trouble: { ...trouble, Seconds: choices.oneOf(OUTAGE_SECONDS) } });
		return true;
	}

	/**
	 * Most often plays on until the server is writing, and returns whether it is. Many games write only as players come and
	 * go, so a player leaves if no call under way leads to a write.
	 */
	private bringAboutWrite(serverNumber: ServerNumber): boolean {
		const { run, choices } = this;
		const server = run.cast.servers.get(serverNumber)!;
		const { session } = server;
		const isWriting = () => session.writesUnderWay > 0;
		const hasEverWritten = run.world.cloud.dataStores.counts.writes > 0;
		if (isWriting() || !hasEverWritten || !choices.happens(HELD_BACK_SHARE)) return isWriting();

		run.waitUntil(() => isWriting() || session.callsUnderWay === 0, WRITE_SECONDS);
		const loaded = run.cast.players().filter((player) => player.server === server && !isLoading(player));
		const leaver = choices.oneOf(loaded);
		if (leaver && !isWriting()) {
			this.leave(leaver);
			run.waitUntil(isWriting, WRITE_SECONDS);
		}
		return isWriting();
	}

	private endServer(step: Step): Made {
		this.coverage.survey(this.run.world);
		this.run.take(step);
		return true;
	}
}
