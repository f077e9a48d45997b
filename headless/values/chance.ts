import { Dice } from "./dice";

const HASH_RANGE = 2 ** 32;

/**
 * What a seed decides. Each source of chance draws from a stream of its own, so that one more draw from one source does
 * not change what the others do.
 */
export class Chance {
	/** True under the first seed, where the engine does as Roblox was recorded to. The others are harsher. */
	readonly isMild: boolean;
	private readonly streams = new Map<string, Dice>();

	/** `owner` tells apart those who share a seed, such as the servers of one experience. */
	constructor(
		private readonly seed: number,
		private readonly owner: string,
	) {
		this.isMild = seed === 1;
	}

	stream(source: string): Dice {
		let dice = this.streams.get(source);
		if (!dice) {
			let hash = 0;
			for (const [, code] of utf8.codes(`${this.seed}/${this.owner}/${source}`)) {
				hash = (hash * 65_599 + code) % HASH_RANGE;
			}
			this.streams.set(source, (dice = new Dice(hash)));
		}
		return dice;
	}

	/** `mild` under the first seed, and otherwise a number from the range. */
	choose(source: string, mild: number, [least, most]: readonly [number, number]): number {
		return this.isMild ? mild : least + (most - least) * this.stream(source).fraction();
	}

	/** Whether something harsh happens, which it never does under the first seed. */
	strikes(source: string, share: number): boolean {
		return !this.isMild && this.stream(source).fraction() < share;
	}
}
