import type { Metadata } from "@rbxts/lading";

export = {
	Name: "CoinPacks",
	Version: "1.0.0",
	Description: "Grants coins that were bought with Robux, exactly once.",
	Author: "Example Studio",
	Dependencies: ["Wallet"],
} satisfies Metadata;
