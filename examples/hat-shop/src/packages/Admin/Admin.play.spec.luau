--!strict
local Lading = require(game.ReplicatedStorage.Lading)

type Call = { remote: Instance, values: { any } }

local function grant(admin: Lading.PlayClient, amount: string)
	admin:WaitForText("100 coins")
	admin:Press(Enum.KeyCode.G)
	admin:Type("Coins to grant", amount)
end

-- A list that fills with the messages that clients send from now on.
local function recordCalls(game: DataModel): { Call }
	local calls = {}
	for _, remote in game:GetService("ReplicatedStorage").LadingMessages:GetChildren() do
		if remote:IsA("RemoteEvent") then
			remote.OnServerEvent:Connect(function(_player, ...)
				table.insert(calls, { remote = remote :: Instance, values = { ... } })
			end)
		end
	end
	return calls
end

local function sendAgain(player: Lading.PlayClient, call: Call)
	player:Run(function(game)
		for _, remote in game:GetService("ReplicatedStorage"):GetDescendants() do
			if remote:IsA("RemoteEvent") and remote:GetFullName() == call.remote:GetFullName() then
				remote:FireServer(table.unpack(call.values))
			end
		end
	end)
end

return function(play: Lading.Play)
	it("grants coins to an admin", function()
		local admin = play({ Settings = { Packages = { Admin = { UserIds = { 7 } } } } }):Join({ UserId = 7 })
		grant(admin, "400")
		admin:WaitForText("500 coins")
	end)

	it("ignores the same message from anyone else", function()
		local server = play()
		local admin, guest = server:Join(), server:Join()
		guest:WaitForText("100 coins")
		local calls = server:Run(recordCalls)
		grant(admin, "400")
		admin:WaitForText("500 coins")

		-- The guest has none of Admin's code, so it sends the very bytes that the admin did.
		local last = calls[#calls]
		sendAgain(guest, last)
		sendAgain(admin, last)
		admin:WaitForText("900 coins")
		server:Wait(1)
		guest:WaitForText("100 coins")
	end)
end
