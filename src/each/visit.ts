// One player's time with one `EachPlayer` function. Every change of a visit's state is made in this file.
//
//   queued ──> running ──> open or failed ──> ending ──> closed
//
// queued    The function waits for those of the package's dependencies, or for this user's last visit to close.
// open      The function has returned, and dependents may begin.
// failed    The function threw, or was skipped because a required dependency's did. Required dependents skip the player.
// ending    The player has left or the package has stopped. Any earlier state can lead here, and nothing begins after.
// closed    The leave has stopped waiting for this visit. Its function or a cleanup may still be running.
import type { Call } from "../calls/call";
import { isUnderWay } from "../calls/call-state";
import { Latch } from "../calls/latch";
import type { RunningPackage } from "../lifecycle/running-package";
import type { Scope } from "../types";
import type { Opening, OpenScopes } from "./open-scopes";

export type VisitState = "queued" | "running" | "open" | "failed" | "ending" | "closed";

/** One `EachPlayer` call. */
export interface PlayerHook {
	readonly pkg: RunningPackage;
	readonly callback: (player: Player, scope: Scope) => unknown;
	readonly scopes: OpenScopes<Player>;
	/** Every package that starts before this one, with true where this one requires that package. */
	readonly dependencies: ReadonlyMap<RunningPackage, boolean>;
	/** The visits that have not closed. */
	readonly visits: Set<Visit>;
	/** The same visits, by UserId, so that a join need not look through everyone's. No list is empty. */
	readonly visitsByUser: Map<number, ReadonlyArray<Visit>>;
	/** Closed visits with code still running. Weak, so that a function which can never resume is let go. */
	readonly overdue: WeakSet<Visit>;
}

export class Visit {
	/** The call of the user's function, with its scope. */
	readonly opening: Opening;
	/** The length of the longest chain of other visits that this visit has waited for. */
	depth = 0;
	private current: VisitState = "queued";
	private endedAt?: number;
	private readonly settled = new Latch();

	constructor(
		readonly hook: PlayerHook,
		readonly player: Player,
		createOpening: (visit: Visit) => Opening,
	) {
		this.opening = createOpening(this);
	}

	state(): VisitState {
		return this.current;
	}

	hasEnded(): boolean {
		return this.current === "ending" || this.current === "closed";
	}

	secondsSinceEnd(): number {
		return this.endedAt === undefined ? 0 : time() - this.endedAt;
	}

	/** A cleanup of the visit's scope, or else the function itself, if either is still running. */
	findUnfinished(): Call | undefined {
		const { opening } = this;
		return opening.scope.findWaiting() ?? (isUnderWay(opening) ? opening : undefined);
	}

	/** Yields until dependents have no more reason to wait for this visit. */
	awaitSettled(): void {
		this.settled.wait();
	}

	markRunning(): void {
		this.current = "running";
	}

	settle(outcome: "open" | "failed"): void {
		if (!this.hasEnded()) this.current = outcome;
		this.settled.open();
	}

	markClosed(): void {
		this.current = "closed";
	}

	/** Marks every visit before waking any dependent, so that no dependent begins for a player who has left. */
	static endAll(visits: ReadonlyArray<Visit>): void {
		for (const visit of visits) {
			if (visit.hasEnded()) continue;
			visit.current = "ending";
			visit.endedAt = time();
		}
		for (const visit of visits) visit.settled.open();
	}
}

/** Adds a new visit to those of its hook. */
export function listVisit(visit: Visit): void {
	const { hook, player } = visit;
	hook.visits.add(visit);
	hook.visitsByUser.set(player.UserId, [...(hook.visitsByUser.get(player.UserId) ?? []), visit]);
}

/** Takes a closed visit from those of its hook. */
export function unlistVisit(visit: Visit): void {
	const { hook, player } = visit;
	hook.visits.delete(visit);
	const others = hook.visitsByUser.get(player.UserId)!.filter((other) => other !== visit);
	if (others.isEmpty()) hook.visitsByUser.delete(player.UserId);
	else hook.visitsByUser.set(player.UserId, others);
}
