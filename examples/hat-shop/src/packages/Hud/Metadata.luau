return {
	Name = "Hud",
	Version = "1.0.0",
	Description = "Shows the player's coins, and the shop.",
	Author = "Example Studio",
	Dependencies = { "Wallet", "Shop" },
}
