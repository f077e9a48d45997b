return {
	Name = "Hud",
	Version = "1.0.0",
	Description = "Shows the player's coins, and a button to spend them.",
	Author = "Example Studio",
	Package = script.Parent,
	Dependencies = { "Shop" },
}
