import type { Node } from "../tree/node";
import { pack } from "../values/varargs";
import { serverOf, type Server } from "./experience";

export type Access = "Read" | "Write" | "List" | "Remove";
/** As `Enum.DataStoreRequestType` names them. */
export type RequestType = `${"Standard" | "Ordered"}${Access}` | "RemoveVersionAsync" | "OnUpdate";

/** Requests a minute, and more for each player. */
interface Rate {
	readonly base: number;
	readonly perPlayer: number;
}

// The rates are from Roblox's docs. The first budgets, and how much can be saved up, are from a recording.
const LARGE = { base: 60, perPlayer: 40, first: 500 };
const MEDIUM = { base: 30, perPlayer: 5, first: 100 };
const SMALL = { base: 5, perPlayer: 2, first: 30 };
const DEFAULTS: Record<RequestType, typeof LARGE> = {
	StandardRead: LARGE,
	StandardWrite: LARGE,
	StandardList: SMALL,
	StandardRemove: LARGE,
	OrderedRead: LARGE,
	OrderedWrite: MEDIUM,
	OrderedList: SMALL,
	OrderedRemove: MEDIUM,
	RemoveVersionAsync: SMALL,
	OnUpdate: { ...MEDIUM, first: 35 },
};
const MINUTES_SAVED_UP = 3;
const FIRST_BUDGET_SECONDS = 60;
const QUEUE_LIMIT = 30;

/** One server's budget for one type of request, and the queue of the requests that wait for it. */
class Budget {
	private rate: Rate;
	private level: number;
	private firstBudgetEndsAt = FIRST_BUDGET_SECONDS;
	private refilledAt = { elapsed: 0, playerSeconds: 0 };
	private readonly queue = new Array<{ readonly thread: thread; readonly cost: number }>();

	constructor(
		private readonly server: Server,
		requestType: RequestType,
	) {
		this.rate = DEFAULTS[requestType];
		this.level = DEFAULTS[requestType].first;
	}

	available(): number {
		this.refill();
		return this.queue.isEmpty() ? math.max(0, math.floor(this.level)) : 0;
	}

	setRate(rate: Rate): void {
		this.refill();
		this.rate = rate;
		this.firstBudgetEndsAt = 0;
	}

	/** Returns false, and spends nothing, if the budget has run out. A request for many keys may overdraw it. */
	trySpend(cost: number): boolean {
		if (this.available() === 0) return false;
		this.level -= cost;
		return true;
	}

	isQueueFull(): boolean {
		return this.queue.size() >= QUEUE_LIMIT;
	}

	/** Yields until the requests before this one have gone, and the budget allows one more. */
	spendInTurn(cost: number): void {
		const { scheduler } = this.server.server;
		if (this.queue.push({ thread: coroutine.running(), cost }) === 1) scheduler.eachFrame(() => this.release());
		scheduler.suspend();
	}

	/** Returns whether any request still waits. */
	private release(): boolean {
		this.refill();
		const released = new Array<thread>();
		while (this.level >= 1 && !this.queue.isEmpty()) {
			const { thread, cost } = this.queue.shift()!;
			this.level -= cost;
			released.push(thread);
		}
		const isWaiting = !this.queue.isEmpty();
		for (const thread of released) this.server.server.scheduler.resume(thread, pack());
		return isWaiting;
	}

	private refill(): void {
		const { elapsed, playerSeconds, clients } = this.server;
		const { base, perPlayer } = this.rate;
		const last = this.refilledAt;
		const gain = (base * (elapsed - last.elapsed) + perPlayer * (playerSeconds - last.playerSeconds)) / 60;
		const most = MINUTES_SAVED_UP * (base + perPlayer * clients.size());
		this.level = math.min(this.level + gain, elapsed < this.firstBudgetEndsAt ? math.max(most, this.level) : most);
		this.refilledAt = { elapsed, playerSeconds };
	}
}

const budgetsOf = (): Map<RequestType, Budget> => new Map();

export function budgetOf(near: Node, requestType: RequestType): Budget {
	const budgets = near.side.root.extra(budgetsOf);
	if (!budgets.has(requestType)) budgets.set(requestType, new Budget(serverOf(near), requestType));
	return budgets.get(requestType)!;
}
