local S = require(game.ReplicatedStorage.Lading).Schema

return {
	Name = "Admin",
	Version = "1.0.0",
	Description = "Lets admins give themselves coins. Other players never receive its code.",
	Author = "Example Studio",
	Dependencies = { { Name = "Wallet", Side = "Server" } },
	Config = {
		UserIds = { Type = S.array(S.number(), 100), Default = {} },
	},
}
