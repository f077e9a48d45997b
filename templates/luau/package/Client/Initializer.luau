--!strict
local Players = game:GetService("Players")

local Lading = require(game.ReplicatedStorage.Lading)

local greet = require(script.Parent.Parent.Shared.Greet)

local Client = { Welcome = "" }

function Client:Init(context: Lading.Context<{ Greeting: string }>)
	self.Welcome = greet(context.Config.Greeting, Players.LocalPlayer.Name)
	print(self.Welcome)
end

return Lading.Service(Client)
