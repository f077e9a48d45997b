// Takes each player through one side's `EachPlayer` functions: dependencies first at a join, dependents first at a leave.
//
// Each function has a Visit for each player. At a join every visit gets a thread, which waits for the visits of the
// package's dependencies (open-visit.ts). At a leave the visits close in the opposite order, each within a time limit.
import { Players } from "@rbxts/services";
import { SLOW_SECONDS, whereWaiting } from "../calls/await-call";
import { inParallel } from "../calls/in-parallel";
import { waitUntil } from "../calls/threads";
import { forEachPlayer } from "../instances/for-each-player";
import type { HookCaller } from "../lifecycle/hook-caller";
import type { RunningPackage } from "../lifecycle/running-package";
import { findDependencies } from "./dependencies";
import { OpenScopes } from "./open-scopes";
import { createVisit, openVisit, slowProblem, type Guest } from "./open-visit";
import { listVisit, unlistVisit, Visit, type PlayerHook } from "./visit";

/** How long a leave waits for one package, so that a shop that hangs cannot keep a profile from being saved. */
export const LEAVE_SECONDS = 30;

export class PlayerOrder {
	private hooks = new Array<PlayerHook>();
	private readonly guests = new Map<Player, Guest>();
	private readonly leaving = new Set<Player>();
	private disconnect?: () => void;

	constructor(private readonly caller: HookCaller) {}

	add(pkg: RunningPackage, callback: PlayerHook["callback"]): OpenScopes<Player> {
		const scopes = new OpenScopes<Player>(pkg, this.caller, "EachPlayer", callback);
		if (scopes.isStopped) return scopes;
		const dependencies = findDependencies(pkg);
		const hook: PlayerHook = {
			pkg,
			callback,
			scopes,
			dependencies,
			visits: new Set(),
			visitsByUser: new Map(),
			overdue: new WeakSet(),
		};
		scopes.onStop = () => this.remove(hook);
		scopes.findUnfinished = () => [...hook.visits].mapFiltered((visit) => visit.findUnfinished())[0];
		this.hooks = [...this.hooks, hook];
		// A stopped package's visits are kept while their code runs, since a leave must still wait for that code.
		for (const [, guest] of this.guests) {
			guest.visits = guest.visits.filter((visit) => !visit.hasEnded() || visit.findUnfinished() !== undefined);
		}
		for (const player of Players.GetPlayers()) if (this.guests.has(player)) this.begin(player, [hook]);
		this.disconnect ??= this.connect();
		return scopes;
	}

	/** True until every scope of a player who has left has closed, or has run out of time. */
	isBusyWith(player: Player): boolean {
		return this.guests.has(player) || this.leaving.has(player);
	}

	private connect(): () => void {
		// Set first, since a function that runs at once may call EachPlayer itself.
		this.disconnect = () => {};
		// ChildRemoved covers a player whose PlayerRemoving fired before this connection was made.
		const leaves = [Players.PlayerRemoving, Players.ChildRemoved].map((signal) =>
			signal.Connect((player) => this.leave(player as Player)),
		);
		const stopGreeting = forEachPlayer((player) => {
			this.guests.set(player, { visits: [] });
			this.begin(player, this.hooks);
		});
		return () => {
			stopGreeting();
			for (const connection of leaves) connection.Disconnect();
		};
	}

	private remove(hook: PlayerHook): void {
		this.hooks = this.hooks.filter((other) => other !== hook);
		Visit.endAll([...hook.visits]);
		if (this.hooks.size() === 0) {
			this.disconnect!();
			this.disconnect = undefined;
			this.guests.clear();
		}
	}

	private begin(player: Player, hooks: ReadonlyArray<PlayerHook>): void {
		const guest = this.guests.get(player)!;
		const visits = hooks.map((hook) => createVisit(hook, player));
		for (const visit of visits) {
			listVisit(visit);
			guest.visits.push(visit);
		}
		for (const visit of visits) task.spawn(openVisit, visit, guest);
	}

	private leave(player: Player): void {
		const visits = this.guests.get(player)?.visits;
		if (!visits) return;
		this.guests.delete(player);
		this.leaving.add(player);
		Visit.endAll(visits);
		inParallel(
			visits.map((_, index) => visits[visits.size() - 1 - index]),
			({ hook }) => visits.filter((other) => other.hook.dependencies.has(hook.pkg)),
			(visit) => this.close(visit),
		);
		this.leaving.delete(player);
	}

	private close(visit: Visit): void {
		const { hook, player, opening } = visit;
		const isFinished = () => visit.findUnfinished() === undefined;
		this.caller.closeScopes([opening.scope]);
		hook.scopes.remove(player);
		if (!waitUntil(isFinished, SLOW_SECONDS)) {
			// Warn only of a slow cleanup. A slow function has had its own warning, or is reported at `LEAVE_SECONDS`.
			const cleanup = opening.scope.findWaiting();
			if (cleanup) this.caller.log.add(slowProblem(visit, cleanup.what, whereWaiting(cleanup)));
		}
		if (!waitUntil(isFinished, LEAVE_SECONDS - SLOW_SECONDS)) {
			this.caller.reportUnfinished(hook.pkg, visit.findUnfinished()!, LEAVE_SECONDS);
			hook.overdue.add(visit);
		}
		visit.markClosed();
		unlistVisit(visit);
	}
}
