import { Service, type Context } from "@rbxts/lading";

const TURNS_A_SECOND = 0.5;

export = Service({
	Init(context: Context) {
		const coins = new Set<BasePart>();
		context.EachTagged(
			"Coin",
			(coin, scope) => {
				coins.add(coin);
				scope.Add(() => coins.delete(coin));
			},
			{ Class: "BasePart" },
		);
		context.EachFrame((deltaTime) => {
			const turn = CFrame.Angles(0, 2 * math.pi * TURNS_A_SECOND * deltaTime, 0);
			for (const coin of coins) coin.CFrame = coin.CFrame.mul(turn);
		});
	},
});
