// Takes a visit from "queued" to "open": waits until its function may begin, and then calls the function.
import { Players } from "@rbxts/services";
import { problemOf, SLOW_SECONDS, whereWaiting } from "../calls/await-call";
import { cancelCall, isOver, isUnderWay, markDetached } from "../calls/call-state";
import { supervise } from "../calls/supervise";
import { waitUntil } from "../calls/threads";
import { saving } from "../lifecycle/saving";
import { createProblem, type Problem } from "../problems/problem";
import { hasStepsToCome } from "./dependencies";
import { Visit, type PlayerHook } from "./visit";

// How long a rejoin waits for the last visit. Longer than a data store library takes to give up on a load.
const LAST_VISIT_SECONDS = 180;
// `Kick` returns while the player is still in the game, and nothing tells a script that a kick is under way.
const KICK_FRAMES = 2;
// The packages that kick, for a ban or a failed load, come early in the order. So past this depth, a function that does
// not yield gets no pause for a kick, and a long chain of packages does not delay every join.
const MAX_KICK_PAUSES = 3;

/** A player who is in the game. */
export interface Guest {
	/** One for each `EachPlayer` call. */
	visits: Array<Visit>;
}

export function slowProblem({ hook, player }: Visit, what: string, where: string): Problem {
	return createProblem("slow-player", { what, where, seconds: SLOW_SECONDS, player: player.Name }, hook.pkg.info);
}

export function createVisit(hook: PlayerHook, player: Player): Visit {
	return new Visit(hook, player, (visit) =>
		hook.scopes.add(
			player,
			// The call is made a moment after it is decided on, and the player may leave even in that moment.
			({ scope }) => (visit.hasEnded() ? undefined : hook.callback(player, scope)),
			{
				timeout: math.huge,
				mayWaitForClient: true,
				// After a leave the function may never return, as when it waits for a character.
				isWorthWaitingFor: () => !visit.hasEnded(),
				explainSlow: (where) => slowProblem(visit, "EachPlayer", where),
			},
		),
	);
}

/**
 * Waits for this user's earlier visits to close. The new visit must not load what an old visit has yet to save, nor
 * take a lock that the old visit will then release.
 */
function awaitLastVisits(visit: Visit): void {
	const { hook, player } = visit;
	const { log } = hook.scopes.caller;
	const earlier = [...(hook.visitsByUser.get(player.UserId) ?? []), ...hook.overdue].filter(
		(other) => other !== visit && other.player.UserId === player.UserId,
	);
	const isFinished = (other: Visit): boolean => {
		const { opening } = other;
		if (isUnderWay(opening) && other.secondsSinceEnd() > LAST_VISIT_SECONDS) {
			const values = { player: player.Name, seconds: LAST_VISIT_SECONDS, where: whereWaiting(opening) };
			log.add(createProblem("stuck-visit", values, hook.pkg.info));
			cancelCall(opening);
		}
		return other.state() === "closed" && !other.findUnfinished();
	};
	const isClear = () => visit.hasEnded() || earlier.every(isFinished);
	if (!waitUntil(isClear, SLOW_SECONDS)) {
		log.add(slowProblem(visit, "EachPlayer", " for their last visit to close"));
		waitUntil(isClear, math.huge);
	}
	for (const other of earlier) if (!other.findUnfinished()) hook.overdue.delete(other);
}

/** Returns false if a required dependency's function failed for this player. */
function awaitDependencies(visit: Visit, guest: Guest): boolean {
	for (const other of guest.visits) {
		const isRequired = visit.hook.dependencies.get(other.hook.pkg);
		if (isRequired === undefined || visit.hasEnded()) continue;
		other.awaitSettled();
		if (isRequired && other.state() === "failed") return false;
		visit.depth = math.max(visit.depth, other.depth + 1);
	}
	return true;
}

/** Returns whether the function returned, or is still running for a player who has left. */
function callFunction(visit: Visit): boolean {
	const { hook, player, opening } = visit;
	const { caller } = hook.scopes;
	const reportFailure = (): void => {
		if (!problemOf(opening)) return;
		const values = { player: player.Name, error: opening.failure! };
		caller.report(hook.pkg, createProblem("player-error", values, hook.pkg.info));
	};
	visit.markRunning();
	supervise(opening, caller);
	if (isOver(opening)) reportFailure();
	else markDetached(opening, reportFailure);
	return opening.state !== "failed";
}

/** Gives a kick by the visit's function the time to take effect, before any dependent meets the player. */
function pauseForKick(visit: Visit, guest: Guest, hasYielded: boolean): void {
	const hasDependents = guest.visits.some(({ hook }) => hook.dependencies.has(visit.hook.pkg));
	if (!hasDependents || (!hasYielded && visit.depth >= MAX_KICK_PAUSES)) return;
	for (const _ of $range(1, KICK_FRAMES)) if (!visit.hasEnded()) task.wait();
	// With deferred signals, a player can be gone before PlayerRemoving is heard.
	if (visit.player.Parent !== Players) Visit.endAll(guest.visits);
}

/** Yields until the visit is open, has failed or has ended. */
export function openVisit(visit: Visit, guest: Guest): void {
	waitUntil(() => visit.hasEnded() || !hasStepsToCome(visit.hook.dependencies), math.huge);
	waitUntil(() => visit.hasEnded() || !saving.service?.holdsBack(visit.hook.pkg, visit.player), math.huge);
	awaitLastVisits(visit);
	if (!awaitDependencies(visit, guest) || visit.hasEnded()) return visit.settle("failed");

	const began = time();
	if (!callFunction(visit)) return visit.settle("failed");
	pauseForKick(visit, guest, time() !== began);
	visit.settle("open");
}
