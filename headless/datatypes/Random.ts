import { expectNumber, lerp } from "../values/datatype";
import { Dice } from "../values/dice";
import { createDatatype } from "../values/userdata";
import type { LibraryHost } from "./find-datatype";
import { vector3 } from "./Vector3";

// The numbers of a seed repeat, but are not those that Roblox gives for it.
function createRandom(dice: Dice): object {
	return createDatatype("Random", {
		NextInteger: (_: unknown, first: unknown, second: unknown) => {
			const [from, to] = [math.modf(expectNumber(first))[0], math.modf(expectNumber(second))[0]];
			return dice.integer(math.min(from, to), math.max(from, to));
		},
		NextNumber: (_: unknown, lowest?: unknown, highest?: unknown) =>
			lowest === undefined ? dice.fraction() : lerp(expectNumber(lowest), expectNumber(highest), dice.fraction()),
		NextUnitVector: () => {
			const [height, angle] = [dice.fraction() * 2 - 1, dice.fraction() * 2 * math.pi];
			const radius = math.sqrt(1 - height * height);
			return vector3(radius * math.cos(angle), height, radius * math.sin(angle));
		},
		Shuffle: (_: unknown, items: Array<defined>) => {
			dice.shuffle(items);
		},
		Clone: () => createRandom(table.clone(dice)),
	});
}

export function createLibrary(host: LibraryHost): object {
	const dice = host.dice.fork();
	return { new: (seed?: unknown) => createRandom(seed === undefined ? dice.fork() : new Dice(expectNumber(seed))) };
}
