--!strict
local Lading = require(game.ReplicatedStorage.Lading)

return Lading.Messages(script, {
	Grant = Lading.ToServer(Lading.Schema.integer(1, 10000)),
})
