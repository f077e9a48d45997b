// Decides what happens in an exploration, one move after another.
//
// The mix changes every few dozen moves. Each mix has some kinds of move nearly left out and some much favoured, since a
// fault that needs five trades in a row is never met by an even mix. After a player's move may come an interruption,
// timed for the moment when the server is at work on that move: that is where items are lost and doubled.
import { openPrompt } from "../../../headless/services/prompts";
import { FRAME } from "../../../headless/side";
import { Chance } from "../../../headless/values/chance";
import type { Participant } from "../participant";
import { isAwake, userOf } from "./cast";
import { Choices, type Source } from "./choices";
import type { Coverage } from "./coverage";
import { SuspectCalls } from "./hung-requests";
import { PlayerMoves, type Made } from "./moves";
import type { Playthrough } from "./playthrough";
import { Upsets } from "./upsets";

export interface ExplorerSettings {
	/** The UserIds of all who take part. */
	readonly users: ReadonlyArray<number>;
	readonly hasFaults: boolean;
	readonly hasExploits: boolean;
	/** Tells apart the explorations of one spec, which share a seed. */
	readonly ordinal: number;
}

/** What a mix multiplies the usual weight of a kind of move by. */
const EMPHASES = [0.02, 1, 1, 1, 1, 3];
const INTERRUPTION_SHARES = [0.02, 0.08, 0.2];
const PAUSE_FRAMES = [0, 2, 4, 8, 15, 15, 30];
/** The longest lets an autosave come round. */
const IDLE_SECONDS = [1, 1, 2, 2, 3, 5, 5, 10, 65];
/** Beyond the latency, for a call to reach the server and its handler to begin. */
const ARRIVAL_SECONDS = 0.1;
const MOVES_IN_A_MIX = 34;

export class Explorer {
	private readonly mix: Choices;
	private readonly turns: Choices;
	private readonly timing: Choices;
	private readonly moves: PlayerMoves;
	private readonly upsets: Upsets;
	private readonly suspects: SuspectCalls;
	private readonly emphases = new Map<string, number>();
	private interruptionShare = 0;

	constructor(
		private readonly run: Playthrough,
		private readonly settings: ExplorerSettings,
		private readonly coverage: Coverage,
	) {
		const { seed, signals } = run.world.stage;
		const chance = new Chance(seed, `exploration ${settings.ordinal}, ${signals}`);
		const stream = (source: string) => new Choices(chance.stream(source));
		[this.mix, this.turns, this.timing] = [stream("mix"), stream("turns"), stream("timing")];
		this.suspects = new SuspectCalls(run.world);
		this.moves = new PlayerMoves(run, stream("targets"), stream("values"), coverage, this.suspects);
		this.upsets = new Upsets(run, stream("upsets"), coverage);
	}

	explore(moves: number): void {
		const { run, settings, coverage } = this;
		if (moves > 0) {
			coverage.countRun();
			this.bringEveryone();
		}
		for (const count of $range(1, moves)) {
			coverage.countStep();
			if (count % MOVES_IN_A_MIX === 1) this.changeMix();
			for (const user of settings.users) if (run.cast.hasArrived(user)) run.take({ kind: "arrive", user });
			this.move();
			this.pause(this.timing.oneOf(PAUSE_FRAMES)!);
			this.suspects.look();
			this.checkRule();
		}
		this.repeatSuspects();
		coverage.survey(run.world);
		run.take({ kind: "heal", server: 1, players: settings.users.size() });
		// A message that was held for a load is heard only now.
		coverage.survey(run.world);
		this.checkRule();
	}

	/** On the server that the healing keeps, and so by players who stay to the end. */
	private repeatSuspects(): void {
		for (const step of this.suspects.listSteps()) {
			this.run.take({ kind: "join", user: step.user, server: 1 });
			this.run.take(step);
		}
	}

	private changeMix(): void {
		this.coverage.survey(this.run.world);
		this.emphases.clear();
		this.interruptionShare = this.mix.oneOf(INTERRUPTION_SHARES)!;
	}

	private bringEveryone(): void {
		const absent = this.listAbsent();
		for (const user of absent) this.run.take({ kind: "join", user, server: 1, isOpening: true });
		for (const user of absent) this.upsets.awaitLoad(user);
	}

	private listAbsent(): Array<number> {
		return this.settings.users.filter((user) => !this.run.world.experience.findClient(user));
	}

	private pause(frames: number): Made {
		this.run.take({ kind: "wait", frames });
		return true;
	}

	private checkRule(): void {
		const { run } = this;
		const { cast } = run;
		if (!run.options.Always) return;
		for (const server of run.world.servers) {
			const serverNumber = cast.numberOf(server);
			const guest = cast.players().find((player) => player.server === server);
			if (serverNumber !== undefined) run.take({ kind: "check", server: serverNumber });
			else if (guest) run.take({ kind: "check", server: 1, user: userOf(guest) });
		}
	}

	private weighted(name: string, usualWeight: number, make: () => Made): Source<true> {
		if (!this.emphases.has(name)) this.emphases.set(name, this.mix.oneOf(EMPHASES)!);
		return [usualWeight * this.emphases.get(name)!, make];
	}

	private move(): void {
		const { turns, upsets } = this;
		const players = this.run.cast.players();
		const absent = turns.oneOf(this.listAbsent());
		if (absent !== undefined && (players.isEmpty() || turns.happens(0.35)) && upsets.join(absent)) return;
		const prompted = players.find(({ client }) => openPrompt(client) !== undefined);
		const player = prompted && turns.happens(0.7) ? prompted : turns.oneOf(players);
		const idle = () => this.pause(turns.oneOf(IDLE_SECONDS)! / FRAME);
		if (!player) {
			idle();
			return;
		}

		const andInterrupt = (made: Made) =>
			made && this.timing.happens(this.interruptionShare) ? this.interrupt(player) : made;
		turns.from([
			[100, () => andInterrupt(this.playAs(player))],
			this.weighted("idle", 2, idle),
			this.weighted(
				"leave",
				2,
				() => upsets.leave(player) && (turns.happens(0.3) ? this.interrupt(player) : true),
			),
			this.weighted("rejoin", 1.5, () => upsets.rejoin(player)),
			...this.listFaults(player, 0.6, false),
			this.weighted("outage", this.settings.hasFaults ? 2 : 0, () => upsets.failDataStores()),
		]);
	}

	private playAs(player: Participant): Made {
		const { moves, settings } = this;
		const exploitWeight = settings.hasExploits ? 40 : 0;
		return this.turns.from([
			[400, () => moves.answerPrompt(player)],
			this.weighted("click", 30, () => moves.click(player)),
			this.weighted("visit", 15, () => moves.visit(player)),
			this.weighted("clickAt", 4, () => moves.clickAt(player)),
			this.weighted("type", 8, () => moves.type(player)),
			this.weighted("press", 5, () => moves.press(player)),
			this.weighted("chat", 4, () => moves.chat(player)),
			this.weighted("purchase", 3, () => moves.purchase(player)),
			this.weighted("repeat", 10, () => moves.repeat(player)),
			this.weighted("custom", 30, () => moves.custom(player, settings.users.size() === 1)),
			this.weighted("send", exploitWeight, () => moves.send(player)),
			this.weighted("fire", exploitWeight, () => moves.fire(player)),
		]);
	}

	/** What may befall the player's server. */
	private listFaults({ server }: Participant, weight: number, isBusy: boolean): Array<Source<true>> {
		const { upsets } = this;
		const serverNumber = this.run.cast.numberOf(server);
		if (!this.settings.hasFaults || serverNumber === undefined || !isAwake(server)) return [];
		return [
			this.weighted("crash", isBusy ? 3 * weight : weight, () => upsets.crash(serverNumber, isBusy)),
			this.weighted("close", weight / 2, () => upsets.close(serverNumber)),
			this.weighted("freeze", weight, () => upsets.freeze(serverNumber)),
		];
	}

	/** Waits until the server is at work on what the player has done, and then takes a player or the server away. */
	private interrupt(player: Participant): Made {
		const { run, turns, upsets } = this;
		const { session } = player.server;
		run.waitUntil(() => session.callsUnderWay > 0, player.client.latency + ARRIVAL_SECONDS);
		this.suspects.look();
		const isBusy = session.callsUnderWay > 0;
		// The other party to a trade is as likely to go as the one who began it.
		const witnesses = run.cast.players().filter(({ server }) => server === player.server);
		const leaver = witnesses.includes(player) && turns.happens(0.5) ? player : turns.oneOf(witnesses);
		turns.from([
			[2, () => leaver && upsets.leave(leaver)],
			[1, () => leaver && upsets.rejoin(leaver)],
			...this.listFaults(player, isBusy ? 1 : 0.2, isBusy),
		]);
		return true;
	}
}
