--!strict
local Players = game:GetService("Players")

local Lading = require(game.ReplicatedStorage.Lading)

local greet = require(script.Parent.Parent.Shared.Greet)

local Client = {}

function Client:Init(context: Lading.Context<{ Greeting: string }>)
	print(greet(context.Config.Greeting, Players.LocalPlayer.Name))
end

return Lading.Service(Client)
