local Players = game:GetService("Players")

local greet = require(script.Parent.Parent.Shared.Greet)

local Initializer = {}

function Initializer.Init(_root, _packages, context)
	print(greet(context.Config.Greeting, Players.LocalPlayer.Name))
end

return Initializer
