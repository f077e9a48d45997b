import type { Metadata } from "@rbxts/lading";

export = {
	Name: "LoaderSpecs",
	Version: "1.0.0",
	Description: "The specs of Lading itself.",
	Author: "Lading",
	Package: script.Parent,
	Dependencies: [],
} satisfies Metadata;
