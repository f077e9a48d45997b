import { Game } from "../../headless/game";
import type { Client } from "../../headless/network/client";
import type { GameOptions, OutputLine } from "../../headless/options";
import { screenText } from "../../headless/player/screen";
import type { Experience } from "../../headless/services/experience";
import type { Side } from "../../headless/side";
import type { PlayServer } from "../../src/specs";
import type { GameLine } from "../protocol";
import { hasWholeMap } from "../place-file/whole-map";
import { Booting, BOOT_LIMIT_SECONDS, isUncaught } from "../support/booting";
import { findLibraries, sidesOf } from "../support/open-game";
import { outlastWaits } from "../support/outlast-waits";
import type { Stage } from "./stage";
import type { Clock } from "./clock";
import { describeSide, listUnder, type Journal } from "./journal";
import { overlaySettings } from "./overlay-settings";
import type { WorldPlace } from "./world-options";

const MAX_SCREEN_LINES = 40;
/** A spec may end in an intermission, or while the lock of a server that it crashed still holds. */
const OUTLAST_SECONDS = 120;
const WAIT_ADVICE = "If that is to come later, give the wait a timeout. If this spec keeps it away, use ExpectError.";

/** What the servers of one world share. */
export interface Surroundings {
	readonly experience: Experience<Game>;
	readonly clock: Clock;
	readonly journal: Journal;
	readonly stage: Stage;
}

/** One server of a world and its clients: how far Lading has booted on them, and what has gone wrong there. */
export class WorldServer {
	readonly session: Game;
	readonly booting: Booting;
	/** What the spec holds of this server, once the spec has asked for it. */
	handle?: PlayServer;
	/** False for another place of the experience that does not use Lading. */
	private readonly hasLading: boolean;
	private readonly knownWaits = new WeakSet<thread>();
	/** Lading's warnings that may be errors. Lading prints both as warnings, and only its report tells them apart. */
	private readonly unjudged = new Array<{ readonly side: Side; readonly line: GameLine }>();

	/** Starts the server's scripts, and lets no time pass. */
	constructor(
		private readonly surroundings: Surroundings,
		/** As the output has it: `server`, `server 2` and so on. One that replaces another takes its name. */
		readonly name: string,
		readonly place: WorldPlace,
		options: Partial<GameOptions>,
	) {
		const { overheard } = surroundings.journal;
		const own: Partial<GameOptions> = {
			...options,
			placeId: place.id,
			hasWholeMap: hasWholeMap(place.services),
			onOutput: (line) => this.hear(line),
			onFire: (remote, values) => overheard.hearCall(remote, values),
			onSend: (values) => overheard.hearPayload(values),
		};
		this.session = new Game(place.services, own, surroundings.experience);
		this.booting = new Booting(this.session);
		this.hasLading = !findLibraries(this.session.server).isEmpty();
		if (place.settings) overlaySettings(this.session.server, place.settings);
		this.session.start();
	}

	hasEnded(): boolean {
		return this.session.state === "ended";
	}

	/** Plays until the server has booted, and with it these of its clients. One who is kicked counts as booted. */
	awaitBoot(...clients: Array<Client>): void {
		const { booting, session, hasLading } = this;
		const present = () => clients.filter(({ connected }) => connected);
		const hasSettled = () =>
			hasLading ? booting.hasSettled(present()) : present().every(({ side }) => side.loaded);
		const who = clients.isEmpty() ? describeSide(this.name) : clients[0].side.name;
		this.surroundings.clock.waitFor(`${who} to boot`, () => this.hasEnded() || hasSettled(), BOOT_LIMIT_SECONDS);
		if (!hasLading || this.hasEnded()) return;
		for (const side of [session.server, ...present().map(({ side }) => side)]) {
			const unfinished = booting.findUnfinished(side);
			if (unfinished !== undefined) error(unfinished, 0);
		}
		this.refuseMisspeltSettings();
		this.surroundings.stage.savedWatch?.watch(session.server, booting.appsOf(session.server));
	}

	/** A frozen server can do nothing that a spec asks, so the spec waits for it. */
	awaitThaw(): void {
		this.surroundings.clock.runUntil(() => !this.session.isStalled() || this.hasEnded(), math.huge);
	}

	/** Plays on while a script waits for what is not there, and records an error if it never comes. */
	outlastWaits(): void {
		const { clock, journal } = this.surroundings;
		if (this.hasEnded() || this.session.isStalled()) return;
		const patience = { seconds: OUTLAST_SECONDS, advice: WAIT_ADVICE, clock, known: this.knownWaits };
		for (const line of outlastWaits(this.session, patience)) journal.addError(this.named(line));
	}

	judgeWarnings(): void {
		for (const { side, line } of this.unjudged) {
			const isError = this.booting
				.appsOf(side)
				.some((app) =>
					app
						.Report()
						.Problems.some(({ Severity, Message }) => Severity === "error" && Message === line.text),
				);
			if (isError) this.surroundings.journal.addError(line);
		}
		this.unjudged.clear();
	}

	describeScreens(): Array<string> {
		return this.session.clients.map((client) => {
			const texts = screenText(client).map((text) => `"${text}"`);
			const shown = texts.filter((_, index) => index < MAX_SCREEN_LINES);
			if (texts.size() > shown.size()) shown.push(`and ${texts.size() - shown.size()} more`);
			return listUnder(`On the screen of ${client.side.name}:`, shown.isEmpty() ? ["no text"] : shown);
		});
	}

	/** Lading only warns of an unknown setting, and a spec that passes shows no warnings. */
	private refuseMisspeltSettings(): void {
		if (!this.place.settings) return;
		const keys = new Array<string>();
		for (const [key] of pairs(this.place.settings)) keys.push(`has "${key}"`);
		for (const app of this.booting.appsOf(this.session.server)) {
			for (const { Id, Message } of app.Report().Problems) {
				const isOurs = keys.some((key) => Message.find(key, 1, true)[0] !== undefined);
				if (Id === "unknown-setting" && isOurs) error(Message, 0);
			}
		}
	}

	private named(line: GameLine): GameLine {
		return line.side === "server" ? { ...line, side: this.name } : line;
	}

	private hear(heard: OutputLine): void {
		const { journal } = this.surroundings;
		const line = this.named(heard);
		journal.write(line);
		if (isUncaught(line)) return journal.addError(line);
		if (line.kind !== "warning" || line.text.sub(1, 9) !== "[Lading] ") return;
		const side = sidesOf(this.session).find(({ name }) => name === heard.side);
		if (side) this.unjudged.push({ side, line });
	}
}
