import type { Settings } from "@rbxts/lading";

export = {
	Packages: {
		Economy: { StartingCoins: 100 },
		Shop: { Middleware: ["rateLimit", "oneString"] },
		Admin: { UserIds: [-1] },
		// Naming these two modules here is what makes them packages.
		RateLimit: { CallsPerSecond: 2 },
		ArgumentGuard: {},
	},
} satisfies Settings;
