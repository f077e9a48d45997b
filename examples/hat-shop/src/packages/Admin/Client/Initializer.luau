--!strict
local Players = game:GetService("Players")
local UserInputService = game:GetService("UserInputService")

local Lading = require(game.ReplicatedStorage.Lading)

local Net = require(script.Parent.Parent.Shared.Net)

local Admin = {}

function Admin:Init(context: Lading.Context)
	local screen = context:Add(Instance.new("ScreenGui"))
	screen.ResetOnSpawn = false
	screen.Enabled = false
	context:Add(UserInputService.InputBegan:Connect(function(input: InputObject, isTyping: boolean)
		if input.KeyCode == Enum.KeyCode.G and not isTyping then
			screen.Enabled = not screen.Enabled
		end
	end))

	local box = Instance.new("TextBox")
	box.Position = UDim2.new(1, -280, 0, 0)
	box.Size = UDim2.fromOffset(280, 40)
	box.PlaceholderText = "Coins to grant"
	box.Text = ""
	box.FocusLost:Connect(function(pressedEnter: boolean)
		local amount = tonumber(string.match(box.Text, "^%d+$") or "")
		if pressedEnter and amount then
			Net.Grant:Send(math.clamp(amount, 1, 10000))
		end
		box.Text = ""
	end)
	box.Parent = screen
	screen.Parent = Players.LocalPlayer:WaitForChild("PlayerGui")
	print("Press G for the admin's tool")
end

return Lading.Service(Admin)
