--!strict
local Lading = require(game.ReplicatedStorage.Lading)

local savingsOf = require(script.Parent["Helpers.spec"].SavingsOf)

local FIRST_COINS = 100
local COINS_IN_A_PACK = 500
local HAT_PRICES = { ["Top Hat"] = 60, Crown = 375 }

-- A player's coins, and what they paid for their hats.
local function worthOf(client: Lading.PlayClient): number
	local savings = savingsOf(client)
	local worth = savings.Coins
	for _, hat in savings.Hats do
		worth += HAT_PRICES[hat]
	end
	return worth
end

return function(play: Lading.Play)
	it("neither makes nor loses coins, whatever players and servers do", function()
		-- Coins and Admin give coins away, which would hide a gift that went wrong.
		local _, players = play({ Settings = { DisabledPackages = { "Coins", "Admin" } } }):Explore()
		local gained = 0
		for _, player in players do
			gained += worthOf(player) - FIRST_COINS
		end
		expect(gained % COINS_IN_A_PACK).to.equal(0)
	end)
end
