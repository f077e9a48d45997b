import type { Game } from "../../headless/game";
import type { Side } from "../../headless/side";
import type { GameLine, PlaytestOptions, RunOutcome, SideOutcome } from "../protocol";
import { asOnRoblox, collectingIn } from "./as-on-roblox";
import { Booting, isUncaught } from "./booting";
import { sendLine } from "./messages";
import { createGame, openPlace, sidesOf } from "./open-game";
import { SavedWatch } from "./saved-watch";
import { reportSyntaxErrors } from "./syntax-errors";

/** A game being played, and what Lading says of it on each side. */
export class Playtest {
	readonly session: Game;
	readonly booting: Booting;
	private readonly sides: Array<Side>;
	private readonly remarks = new Array<string>();
	private scriptErrors = 0;

	constructor({ place, players, seed, signals, studio }: PlaytestOptions) {
		const services = openPlace(place);
		reportSyntaxErrors(services);
		this.session = createGame(services, {
			...asOnRoblox(services, { seed, signals }, collectingIn(this.remarks)),
			studio,
			onOutput: (line) => {
				if (isUncaught(line)) this.scriptErrors++;
				sendLine(line);
			},
		});
		this.booting = new Booting(this.session);
		this.sides = [this.session.server];
		this.session.start();
		for (const _ of $range(1, players)) this.sides.push(this.session.join().side);
	}

	/** Closes the game. Statuses are those from just before, and problems include those of the shutdown. */
	finish(waits: ReadonlyArray<GameLine> = []): RunOutcome {
		const present = sidesOf(this.session);
		const [unfinished] = present.mapFiltered((side) => this.booting.findUnfinished(side, this.scriptErrors > 0));
		// A kick may be meant, so it fails nothing. But that client's code was not tried.
		for (const side of this.sides) {
			if (present.includes(side)) continue;
			sendLine({
				side: side.name,
				kind: "warning",
				text: "The game removed this player, as Kick does, before play ended.",
			});
		}
		const reportsOf = (side: Side) => this.booting.appsOf(side).map((app) => app.Report());
		const before = this.sides.map(reportsOf);
		const savedWatch = new SavedWatch();
		savedWatch.watch(this.session.server, this.booting.appsOf(this.session.server));
		this.session.close();
		const sides = this.sides.map((side, index): SideOutcome => {
			const after = reportsOf(side);
			return {
				name: side.name,
				reports: before[index].map((report, at) => ({ ...report, Problems: after[at].Problems })),
			};
		});
		const { throttled } = this.session.cloud.dataStores.counts;
		return {
			sides,
			scriptErrors: this.scriptErrors,
			throttled,
			remarks: this.remarks,
			unfinished,
			waits,
			untriedMigrations: savedWatch.listGaps()!.untriedMigrations,
		};
	}
}
