import { Players } from "@rbxts/services";
import { isUnderWay } from "../calls/attempt";
import { SLOW_SECONDS, whereWaiting } from "../calls/await-call";
import type { Call } from "../calls/call";
import { inParallel } from "../calls/in-parallel";
import { Latch } from "../calls/latch";
import { supervise } from "../calls/supervise";
import { waitUntil } from "../calls/threads";
import { forEachPlayer } from "../instances/for-each-player";
import type { HookCaller } from "../lifecycle/hook-caller";
import type { RunningPackage } from "../lifecycle/running-package";
import { createProblem, type Problem } from "../problems/problem";
import type { Scope } from "../types";
import { findDependencies, hasStepsToCome } from "./dependencies";
import { OpenScopes, type Opening } from "./open-scopes";

/** How long a leave waits for one package, so that a shop that hangs cannot keep a profile from being saved. */
export const LEAVE_SECONDS = 30;

/** One `EachPlayer` call. */
interface PlayerHook {
	readonly pkg: RunningPackage;
	readonly callback: (player: Player, scope: Scope) => unknown;
	readonly scopes: OpenScopes<Player>;
	readonly dependencies: ReadonlyMap<RunningPackage, boolean>;
	/** Those of players who have left stay here until they have closed. */
	readonly visits: Set<Visit>;
}

/** One player's time with one hook. */
interface Visit {
	readonly hook: PlayerHook;
	readonly player: Player;
	readonly opening: Opening;
	/** Opens once nobody need wait for the function any more. */
	readonly turn: Latch;
	/** Whether the function threw, or was skipped because another did. */
	hasFailed?: boolean;
	/** Whether the player has left or the package has stopped. */
	isOver?: boolean;
	/** Whether the leave has gone on past it, which a cleanup may outlast. */
	hasBeenClosed?: boolean;
}

function findWaiting({ opening }: Visit): Call | undefined {
	return opening.scope.findWaiting() ?? (isUnderWay(opening) ? opening : undefined);
}

function isDoneWith({ hasBeenClosed, opening }: Visit): boolean {
	return hasBeenClosed === true && !opening.scope.findWaiting();
}

function slowProblem({ hook, player }: Visit, what: string, where: string): Problem {
	return createProblem("slow-player", { what, where, seconds: SLOW_SECONDS, player: player.Name }, hook.pkg.info);
}

/** Takes each player through one side's `EachPlayer` functions: dependencies first, and at a leave, dependents first. */
export class PlayerOrder {
	private hooks = new Array<PlayerHook>();
	private readonly present = new Map<Player, Array<Visit>>();
	private disconnect?: () => void;

	constructor(private readonly caller: HookCaller) {}

	add(pkg: RunningPackage, callback: PlayerHook["callback"]): OpenScopes<Player> {
		const scopes = new OpenScopes<Player>(pkg, this.caller, "EachPlayer", callback);
		if (scopes.isStopped) return scopes;
		const hook = { pkg, callback, scopes, dependencies: findDependencies(pkg), visits: new Set<Visit>() };
		scopes.onStop = () => this.remove(hook);
		scopes.findUnfinished = () => [...hook.visits].mapFiltered(findWaiting)[0];
		this.hooks = [...this.hooks, hook];
		// The visits of a package that has stopped are kept until they have closed, as a leave must still wait for them.
		for (const [player, visits] of this.present) {
			this.present.set(
				player,
				visits.filter((visit) => !visit.isOver || !!findWaiting(visit)),
			);
		}
		for (const player of Players.GetPlayers()) if (this.present.has(player)) this.begin(player, [hook]);
		this.disconnect ??= this.connect();
		return scopes;
	}

	private connect(): () => void {
		// Set first, since a function that runs at once may call EachPlayer itself.
		this.disconnect = () => {};
		// ChildRemoved is for a player who was already leaving when this began.
		const leaves = [Players.PlayerRemoving, Players.ChildRemoved].map((signal) =>
			signal.Connect((player) => this.leave(player as Player)),
		);
		const stopGreeting = forEachPlayer((player) => {
			this.present.set(player, []);
			this.begin(player, this.hooks);
		});
		return () => {
			stopGreeting();
			for (const connection of leaves) connection.Disconnect();
		};
	}

	private remove(hook: PlayerHook): void {
		this.hooks = this.hooks.filter((other) => other !== hook);
		endVisits([...hook.visits]);
		if (this.hooks.size() === 0) {
			this.disconnect!();
			this.disconnect = undefined;
			this.present.clear();
		}
	}

	private begin(player: Player, hooks: ReadonlyArray<PlayerHook>): void {
		const visits = hooks.map((hook) => {
			// It runs a moment after it is decided, and the player may leave even in that.
			const run = ({ scope }: Opening): unknown => (visit.isOver ? undefined : hook.callback(player, scope));
			const visit: Visit = { hook, player, opening: hook.scopes.add(player, run), turn: new Latch() };
			hook.visits.add(visit);
			this.present.get(player)!.push(visit);
			return visit;
		});
		for (const visit of visits) {
			task.spawn(() => {
				if (this.awaitTurn(visit)) this.run(visit);
				visit.turn.open();
			});
		}
	}

	/** Returns whether the function is still to run. */
	private awaitTurn(visit: Visit): boolean {
		const { hook, player } = visit;
		waitUntil(() => visit.isOver === true || !hasStepsToCome(hook.dependencies), math.huge);
		this.awaitLastVisit(visit);

		for (const other of this.present.get(player) ?? []) {
			const isRequired = hook.dependencies.get(other.hook.pkg);
			if (isRequired === undefined || visit.isOver) continue;
			other.turn.wait();
			visit.hasFailed ||= isRequired && other.hasFailed;
		}
		return !visit.isOver && !visit.hasFailed;
	}

	/** Someone who joins again at once must not load what their last visit has yet to save. */
	private awaitLastVisit(visit: Visit): void {
		const { hook, player } = visit;
		const earlier = [...hook.visits].filter((other) => other !== visit && other.player.UserId === player.UserId);
		const isClear = () => visit.isOver === true || earlier.every(isDoneWith);
		if (waitUntil(isClear, SLOW_SECONDS)) return;
		this.caller.log.add(slowProblem(visit, "EachPlayer", " for their last visit to close"));
		waitUntil(isClear, math.huge);
	}

	private run(visit: Visit): void {
		const { hook, player, opening } = visit;
		opening.timeout = math.huge;
		opening.mayWaitForClient = true;
		opening.explainSlow = (where) => slowProblem(visit, opening.what, where);
		const report = (): void => {
			if (opening.failure === undefined) return;
			this.caller.report(
				hook.pkg,
				createProblem("player-error", { player: player.Name, error: opening.failure }, hook.pkg.info),
			);
		};
		opening.onEnd = report;
		visit.hasFailed = supervise(opening, this.caller) !== undefined;
		// A function that the engine ended could not say so itself.
		if (!opening.isOver) report();
	}

	private leave(player: Player): void {
		const visits = this.present.get(player);
		if (!visits) return;
		this.present.delete(player);
		endVisits(visits);
		inParallel(
			visits.map((_, index) => visits[visits.size() - 1 - index]),
			({ hook }) => visits.filter((other) => other.hook.dependencies.has(hook.pkg)),
			(visit) => this.close(visit),
		);
	}

	private close(visit: Visit): void {
		const { hook, player, opening } = visit;
		const hasClosed = () => findWaiting(visit) === undefined;
		this.caller.closeScopes([opening.scope]);
		hook.scopes.remove(player);
		if (!waitUntil(hasClosed, SLOW_SECONDS)) {
			// A function that is still running was named at its own fifth second, or is at the limit.
			const cleanup = opening.scope.findWaiting();
			if (cleanup) this.caller.log.add(slowProblem(visit, cleanup.what, whereWaiting(cleanup)));
		}
		if (!waitUntil(hasClosed, LEAVE_SECONDS - SLOW_SECONDS)) {
			this.caller.reportUnfinished(hook.pkg, findWaiting(visit)!, LEAVE_SECONDS);
		}
		visit.hasBeenClosed = true;
		for (const other of hook.visits) if (isDoneWith(other)) hook.visits.delete(other);
	}
}

function endVisits(visits: ReadonlyArray<Visit>): void {
	for (const visit of visits) visit.isOver = true;
	for (const { turn, opening } of visits) {
		// One that never returns, as from a wait for a character, must not be watched forever.
		opening.isLeftAlone = true;
		opening.ended?.open();
		turn.open();
	}
}
