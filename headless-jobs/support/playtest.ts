import type { Game } from "../../headless/game";
import type { OutputLine } from "../../headless/options";
import type { Side } from "../../headless/side";
import type { Node } from "../../headless/tree/node";
import type { App } from "../../src/types";
import type { PlayOptions, RunOutcome, SideOutcome } from "../protocol";
import { send, sendLine } from "./messages";
import { createGame, findLibraries, openPlace } from "./open-game";
import { findSyntaxErrors } from "./syntax-errors";

/** How long a side may go without beginning to boot, before it is taken never to. */
const PATIENCE_SECONDS = 10;
export const BOOT_LIMIT_SECONDS = 600;

/** What an async function throws comes out as a mere warning. */
export function isUncaught({ kind, text }: OutputLine): boolean {
	return kind === "error" || (kind === "warning" && text.find("^Unhandled Promise rejection")[0] !== undefined);
}

/** A game being played, and what Lading says of it on each side. */
export class Playtest {
	readonly session: Game;
	private readonly sides: Array<Side>;
	private readonly libraries = new Map<Side, Array<Node>>();
	private scriptErrors = 0;
	private serverSettledAt?: number;

	constructor({ place, players, seed, signals, studio }: PlayOptions) {
		const services = openPlace(place);
		send({ syntaxErrors: findSyntaxErrors(services) });
		this.session = createGame(services, {
			seed,
			signals,
			studio,
			onOutput: (line) => {
				if (isUncaught(line)) this.scriptErrors++;
				sendLine(line);
			},
		});
		this.sides = [this.session.server];
		this.session.start();
		for (const _ of $range(1, players)) this.sides.push(this.session.join().side);
	}

	/** Whether every side has booted, or is not going to. */
	hasSettled(): boolean {
		const { server, clients } = this.session;
		const { now } = server.scheduler;
		const phases = this.appsOf(server).map(({ Phase }) => Phase);
		const isIdle = phases.size() === 0 || phases.includes("created");
		if (phases.includes("booting") || (isIdle && now < PATIENCE_SECONDS)) return false;

		this.serverSettledAt ??= now;
		const isDelivering = server.find("ReplicatedStorage.LadingClient")?.attributes.get("Expected") === true;
		const isOverdue = now - this.serverSettledAt >= PATIENCE_SECONDS;
		return clients.every(({ side }) => {
			const apps = this.appsOf(side);
			if (apps.size() === 0) return side.loaded && (!isDelivering || isOverdue);
			return apps.every(({ Phase }) => Phase !== "booting") || (!isDelivering && isOverdue);
		});
	}

	/** Closes the game. Statuses are those from just before, and problems include those of the shutdown. */
	finish(): RunOutcome {
		const unfinished = this.findUnfinished();
		const reportsOf = (side: Side) => this.appsOf(side).map((app) => app.Report());
		const before = this.sides.map(reportsOf);
		this.session.close();
		const sides = this.sides.map((side, index): SideOutcome => {
			const after = reportsOf(side);
			return {
				name: side.name,
				reports: before[index].map((report, at) => ({ ...report, Problems: after[at].Problems })),
			};
		});
		return { sides, scriptErrors: this.scriptErrors, unfinished };
	}

	private findUnfinished(): string | undefined {
		const { server, clients } = this.session;
		if (this.appsOf(server).size() === 0) {
			return this.scriptErrors > 0
				? "Lading.Create was not reached, most likely because of the first error."
				: "No server script called Lading.Create.";
		}
		for (const side of [server, ...clients.map((client) => client.side)]) {
			const phases = this.appsOf(side).map(({ Phase }) => Phase);
			if (phases.includes("created")) return "Lading.Create was called, but not Run.";
			if (phases.includes("booting")) {
				return `${side.isServer ? "The server" : side.name} had not finished booting.`;
			}
		}
		return undefined;
	}

	private appsOf(side: Side): Array<App> {
		const loaded =
			this.libraries.get(side) ?? findLibraries(side).filter((node) => side.modules.valueOf(node) !== undefined);
		if (loaded.size() > 0) this.libraries.set(side, loaded);
		const apps = new Array<App>();
		for (const library of loaded) {
			for (const app of (side.modules.valueOf(library) as { Apps: () => Array<App> }).Apps()) apps.push(app);
		}
		return apps;
	}
}
