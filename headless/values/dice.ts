const RANGE = 2 ** 32;

/** A seeded xorshift generator, so that a run repeats exactly. */
export class Dice {
	private state = 1;

	constructor(seed: number) {
		this.reseed(seed);
	}

	reseed(seed: number): void {
		this.state = bit32.bor(
			((math.floor(seed) % 2 ** 20) * 2654435761 + math.floor(seed / 2 ** 20) + 40503) % RANGE,
			2 ** 31,
		);
		// Neighbouring seeds give alike first values.
		for (const _ of $range(1, 8)) this.fraction();
	}

	/** From 0 up to, but not including, 1. */
	fraction(): number {
		let state = this.state;
		state = bit32.bxor(state, bit32.lshift(state, 13));
		state = bit32.bxor(state, bit32.rshift(state, 17));
		state = bit32.bxor(state, bit32.lshift(state, 5));
		this.state = state;
		return state / RANGE;
	}

	integer(lowest: number, highest: number): number {
		return lowest + math.floor(this.fraction() * (highest - lowest + 1));
	}

	shuffle<T extends defined>(items: Array<T>): Array<T> {
		for (const index of $range(items.size() - 1, 1, -1)) {
			const other = this.integer(0, index);
			[items[index], items[other]] = [items[other], items[index]];
		}
		return items;
	}

	/** A generator whose draws leave this one's later draws alone. */
	fork(): Dice {
		return new Dice(this.integer(0, RANGE - 1));
	}
}
