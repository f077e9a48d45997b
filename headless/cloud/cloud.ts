import { DataStores } from "./data-stores";
import { MemoryStores } from "./memory-stores";
import { MinuteUsage } from "./minute-usage";
import { Users } from "./users";

/** A developer product that has been paid for. */
export interface Receipt {
	readonly purchaseId: string;
	readonly userId: number;
	readonly productId: number;
	readonly placeId: number;
	/** Whether a server has said that it granted the product. */
	granted: boolean;
	/** Whether the receipt came to a server with no callback. Roblox then counts it as done, and never sends it again. */
	lost: boolean;
	/** What a handler last did with the receipt instead of granting, such as `returned true`. */
	refusal?: string;
	/** How many handlers have been given the receipt, and have not returned. */
	answering: number;
}

/** A reserved server's identity, which outlasts each server that runs under it. */
export interface Reservation {
	readonly placeId: number;
	readonly accessCode: string;
	readonly privateServerId: string;
}

/** 2025-01-01 */
const FIRST_DAY = 1735689600;

/** What Roblox keeps for an experience, from one server to the next. It holds nothing of any server. */
export class Cloud {
	serversStarted = 0;
	readonly users: Users = new Users(this);
	readonly dataStores: DataStores = new DataStores(this);
	readonly memoryStores: MemoryStores = new MemoryStores(this, this.users);
	readonly receipts = new Array<Receipt>();
	/** By access code. */
	readonly reservations = new Map<string, Reservation>();
	/** Each is `userId/badgeId`. */
	readonly badges = new Set<string>();
	/** When each ban ends, by UserId. */
	readonly bans = new Map<number, number>();
	/** The name of everyone who has joined, by UserId. */
	readonly userNames = new Map<number, string>();
	private readonly usages = new Map<string, MinuteUsage>();

	/** `now` is in Unix time. The experience that plays on this cloud moves it on. */
	constructor(public now = FIRST_DAY) {}

	/** Counts `amount` against the limit of that name, unless the last minute's total would pass `limit`. */
	admit(name: string, amount: number, limit: number): boolean {
		let usage = this.usages.get(name);
		if (!usage) this.usages.set(name, (usage = new MinuteUsage(this)));
		return usage.admit(amount, limit);
	}
}
