// What one player may cost the server. Each limit is looked at before the work that it pays for.
//
// A message's rate bounds how many values are read. If its author wrote a `PerSecond`, that is the only limit, and it
// raises no other. Otherwise the player also has a budget for the bytes that they send, and one for the bytes of each
// Request's replies. What is refused unread costs little, and is counted as waste.
import type { Call } from "../../calls/call";
import { burstOf, type Declaration } from "../declarations";
import { Allowance } from "./allowance";

export const BYTES_PER_SECOND = 64 * 1024;
const BYTES_AT_ONCE = BYTES_PER_SECOND * 2;
const WASTE_PER_SECOND = 2048;
const REFUSALS_TOLD_PER_SECOND = 100;

/** One player's use of one message. */
export interface Usage {
	readonly rate: Allowance;
	readonly bytes?: Allowance;
	readonly replyBytes?: Allowance;
	/** The calls of the message's handler that have not ended. */
	readonly unanswered: Set<Call>;
}

/** A budget of bytes, with room on top for one value of the `largest` size. */
function createByteBudget(largest: number): Allowance {
	return new Allowance(BYTES_PER_SECOND, BYTES_AT_ONCE + largest);
}

export class Limits {
	/** Counts junk, refused runs and words of the protocol. A player who has none left is not heard at all. */
	readonly waste = new Allowance(WASTE_PER_SECOND, burstOf(WASTE_PER_SECOND));
	/** The bytes of states that the client may ask to have again. */
	readonly resends = createByteBudget(0);
	/** How often `OnRefused` may yet hear of this player. */
	readonly refusals = new Allowance(REFUSALS_TOLD_PER_SECOND, burstOf(REFUSALS_TOLD_PER_SECOND));
	private readonly sharedBytes = createByteBudget(BYTES_PER_SECOND);
	private readonly usage = new Map<Declaration, Usage>();

	usageOf(message: Declaration): Usage {
		let usage = this.usage.get(message);
		if (!usage) {
			usage = this.createUsage(message);
			this.usage.set(message, usage);
		}
		return usage;
	}

	forget(message: Declaration): void {
		this.usage.delete(message);
	}

	private createUsage({ perSecond, hasOwnRate, codec, reply }: Declaration): Usage {
		const rate = new Allowance(perSecond, burstOf(perSecond));
		if (hasOwnRate) return { rate, unanswered: new Set() };
		// A very large message has its own budget, since room for it in the shared one would be room for all the others.
		const bytes = codec.MaxBytes > BYTES_PER_SECOND ? createByteBudget(codec.MaxBytes) : this.sharedBytes;
		return { rate, bytes, replyBytes: reply && createByteBudget(0), unanswered: new Set() };
	}
}
