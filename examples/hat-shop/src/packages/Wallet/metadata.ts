import type { Metadata } from "@rbxts/lading";

export = {
	Name: "Wallet",
	Version: "1.0.0",
	Description: "Holds each player's coins.",
	Author: "Example Studio",
	Dependencies: [],
	// Wallet has no client side, but the Hud reads its saved data there.
	SendToClients: true,
} satisfies Metadata;
