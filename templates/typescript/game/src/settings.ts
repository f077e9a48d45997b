// This module never leaves the server, so secrets may go here. Every key is optional.
import type { Settings } from "@rbxts/lading";

export = {
	// Each package's config, by name: Hello: { Greeting: "Welcome" }
	Packages: {},
	DisabledPackages: [],
} satisfies Settings;
