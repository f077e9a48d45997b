--!strict
-- What is in a folder named Helpers.spec is for specs alone. It is neither sent to clients nor published.
local Lading = require(game.ReplicatedStorage.Lading)

export type Savings = { Coins: number, Hats: { string } }

return function(client: Lading.PlayClient): Savings
	return client.Server:Run(function(game)
		local packages = game:GetService("ServerScriptService").Game.packages
		local player = game:GetService("Players"):GetPlayerByUserId(client.UserId)
		return {
			Coins = require(packages.Wallet.shared.saved).saved:Get(player).Coins,
			Hats = require(packages.Shop.server.saved).saved:Get(player).Hats,
		}
	end)
end
