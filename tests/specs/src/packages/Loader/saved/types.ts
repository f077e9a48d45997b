// Compiling this is the test. Nothing runs it.
import { Saved, Schema as S } from "@rbxts/lading";
import type { Fits, Holds, Refused, Same } from "../support/claims";

export function declare(player: Player) {
	const shape = S.struct({ Gems: S.integer(0, 99), Pets: S.array(S.string(9), 9) });
	const pets = Saved(
		script,
		shape,
		{ Gems: 0, Pets: [] },
		{ Migrations: [(old: { Coins: number }) => ({ Gems: old.Coins })] },
	);
	const wins = Saved(script, S.integer(0, 9), 0, { Name: "Wins" });
	pets.Update(player, (data) => data.Pets.push("Cat"));
	wins.Update(player, (count) => count < 9 && count + 1);
	return { onServer: pets.Get(player), onClient: pets.Get(), peeked: pets.Peek(1), wins };
}

type Declared = ReturnType<typeof declare>;

export type Inferred = Holds<
	[
		Same<Declared["onServer"]["Gems"], number>,
		Fits<undefined, Declared["onClient"]>,
		Fits<undefined, Declared["peeked"]>,
	]
>;

export type Mistakes = Refused<
	[Fits<Declared["onServer"]["Pets"], Array<string>>, Fits<() => void, Parameters<Declared["wins"]["Update"]>[1]>]
>;
