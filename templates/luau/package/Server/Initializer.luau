--!strict
-- Nothing under Server reaches a client.
local Lading = require(game.ReplicatedStorage.Lading)

local greet = require(script.Parent.Parent.Shared.Greet)

local Server = {}

function Server:Init(context: Lading.Context<{ Greeting: string }>)
	print(greet(context.Config.Greeting, context.Name))
end

return Lading.Service(Server)
