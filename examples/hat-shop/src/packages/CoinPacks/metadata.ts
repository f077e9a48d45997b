import { Schema as S, type Metadata } from "@rbxts/lading";

export = {
	Name: "CoinPacks",
	Version: "1.0.0",
	Description: "Grants coins that were bought with Robux, exactly once.",
	Author: "Example Studio",
	Package: script.Parent,
	Dependencies: ["Data", "Wallet"],
	Config: {
		Packs: { Type: S.array(S.struct({ ProductId: S.number(), Coins: S.integer(1, 1e6) }), 20), Default: [] },
	},
} satisfies Metadata;
