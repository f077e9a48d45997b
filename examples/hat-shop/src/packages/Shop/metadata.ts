import { Schema as S, type Metadata } from "@rbxts/lading";

export = {
	Name: "Shop",
	Version: "1.0.0",
	Description: "Sells hats, and puts them on.",
	Author: "Example Studio",
	Dependencies: ["Wallet^1.0"],
	SendToClients: true,
	Config: {
		Discounts: { Type: S.array(S.string(50), 10), Default: [] },
	},
} satisfies Metadata;
