import { Schema as S, Service, type ConfigOf, type Context } from "@rbxts/lading";
import { Players } from "@rbxts/services";
import Wallet from "../../Wallet/server/initializer";
import type metadata from "../metadata";

/** A client decides what its character touches, so the server checks how near it is. */
const REACH_STUDS = 12;

function findPicker(coin: BasePart, touching: BasePart): Player | undefined {
	const player = Players.GetPlayerFromCharacter(touching.Parent);
	return touching.Position.sub(coin.Position).Magnitude <= REACH_STUDS ? player : undefined;
}

export = Service({
	Init(context: Context<ConfigOf<typeof metadata>>) {
		context.EachTagged(
			"Coin",
			(coin, scope) => {
				const pickUp = (touching: BasePart) => {
					const player = coin.Transparency === 0 ? findPicker(coin, touching) : undefined;
					if (!player || !Wallet.Change(player, coin.GetAttribute("Value"))) return;
					coin.Transparency = 1;
					task.delay(context.Config.RespawnSeconds, () => (coin.Transparency = 0));
				};
				scope.Add(coin.Touched.Connect(pickUp));
			},
			{ Class: "BasePart", Attributes: { Value: { Type: S.integer(1, 1000), Default: 5 } } },
		);
	},
});
