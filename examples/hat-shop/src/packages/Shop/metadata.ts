import type { Metadata } from "@rbxts/lading";
import { t } from "@rbxts/t";

export = {
	Name: "Shop",
	Version: "1.0.0",
	Description: "Sells hats.",
	Author: "Example Studio",
	Package: script.Parent,
	Dependencies: ["Data", "Economy>=1.2 <2"],
	Config: {
		Middleware: { Type: t.array(t.string), Default: [] },
	},
} satisfies Metadata;
