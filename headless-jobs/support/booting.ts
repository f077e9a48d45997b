import type { Game } from "../../headless/game";
import type { OutputLine } from "../../headless/options";
import type { Side } from "../../headless/side";
import type { Node } from "../../headless/tree/node";
import type { App } from "../../src/types";
import { findLibraries } from "./open-game";

/** How long a side may go without beginning to boot, before it is taken never to. */
const PATIENCE_SECONDS = 10;
export const BOOT_LIMIT_SECONDS = 600;

/** What an async function throws comes out as a mere warning. */
export function isUncaught({ kind, text }: OutputLine): boolean {
	return kind === "error" || (kind === "warning" && text.find("^Unhandled Promise rejection")[0] !== undefined);
}

/** How far Lading has come on each side of a game. */
export class Booting {
	private readonly libraries = new Map<Side, Array<Node>>();
	/** When each client could first have begun to boot. */
	private readonly readyAt = new Map<Side, number>();

	constructor(private readonly session: Game) {}

	appsOf(side: Side): Array<App> {
		const loaded =
			this.libraries.get(side) ?? findLibraries(side).filter((node) => side.modules.valueOf(node) !== undefined);
		if (loaded.size() > 0) this.libraries.set(side, loaded);
		const apps = new Array<App>();
		for (const library of loaded) {
			for (const app of (side.modules.valueOf(library) as { Apps: () => Array<App> }).Apps()) apps.push(app);
		}
		return apps;
	}

	/** Whether the server and these clients have booted, or are not going to. */
	hasSettled(clients: ReadonlyArray<{ readonly side: Side }>): boolean {
		const { server } = this.session;
		const { now } = server.scheduler;
		const phases = this.appsOf(server).map(({ Phase }) => Phase);
		const isIdle = phases.size() === 0 || phases.includes("created");
		if (phases.includes("booting") || (isIdle && now < PATIENCE_SECONDS)) return false;

		for (const { side } of clients) if (!this.readyAt.has(side)) this.readyAt.set(side, now);
		const isDelivering = server.find("ReplicatedStorage.LadingClient")?.attributes.get("Expected") === true;
		return clients.every(({ side }) => {
			if (!side.loaded) return false;
			const isOverdue = now - this.readyAt.get(side)! >= PATIENCE_SECONDS;
			const apps = this.appsOf(side);
			if (apps.size() === 0) return !isDelivering || isOverdue;
			return apps.every(({ Phase }) => Phase !== "booting") || (!isDelivering && isOverdue);
		});
	}

	/** Why a side cannot be said to have booted. */
	findUnfinished(side: Side, hasThrown = false): string | undefined {
		const phases = this.appsOf(side).map(({ Phase }) => Phase);
		if (side.isServer && phases.isEmpty()) {
			return hasThrown
				? "Lading.Create was not reached, most likely because of the first error."
				: "No server script called Lading.Create.";
		}
		if (phases.includes("created")) return "Lading.Create was called, but not Run.";
		return phases.includes("booting")
			? `${side.isServer ? "The server" : side.name} had not finished booting.`
			: undefined;
	}
}
