import type { Settings } from "@rbxts/lading";

export = {
	Packages: {
		Wallet: { StartingCoins: 100 },
		Shop: { Discounts: ["sale"] },
		// Put the id of your own developer product here.
		CoinPacks: { Packs: [{ ProductId: 1001, Coins: 500 }] },
		// The first player of a test. Add your own UserId.
		Admin: { UserIds: [-1] },
		// Naming this module here is what makes it a package.
		Sale: { PercentOff: 25 },
	},
} satisfies Settings;
