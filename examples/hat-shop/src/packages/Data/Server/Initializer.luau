local Players = game:GetService("Players")

local Profiles = require(script.Parent.Profiles)

return {
	Init = function(_root, _packages, context)
		context:Add(Players.PlayerRemoving:Connect(Profiles.release))
		print("Data is ready")
	end,

	-- Runs after the Shutdown of everything that needs Data.
	Shutdown = function()
		Profiles.releaseAll()
		print("Data has saved")
	end,
}
