import { Schema as S, type Metadata } from "@rbxts/lading";

export = {
	Name: "Coins",
	Version: "1.0.0",
	Description: "Makes each part tagged Coin one to pick up.",
	Author: "Example Studio",
	Dependencies: [{ Name: "Wallet", Side: "Server" }],
	Config: {
		RespawnSeconds: { Type: S.number(0, 3600), Default: 10 },
	},
} satisfies Metadata;
