import type { Metadata } from "@rbxts/lading";

export = {
	Name: "EngineSpecs",
	Version: "1.0.0",
	Description: "What the headless engine assumes of Roblox. Run it in Studio to check.",
	Author: "Lading",
	Package: script.Parent,
	Dependencies: [],
} satisfies Metadata;
