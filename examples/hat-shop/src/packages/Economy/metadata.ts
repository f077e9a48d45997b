import type { Metadata } from "@rbxts/lading";
import { t } from "@rbxts/t";

export = {
	Name: "Economy",
	Version: "1.2.0",
	Description: "Gives each player a wallet.",
	Author: "Example Studio",
	Package: script.Parent,
	Dependencies: ["Data^1.0"],
	Config: {
		StartingCoins: { Type: t.numberMin(0), Default: 0 },
	},
} satisfies Metadata;
