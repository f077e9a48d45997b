--!strict
local Lading = require(game.ReplicatedStorage.Lading)

local Net = require(script.Parent.Parent.Shared.Net)
local Wallet = require(script.Parent.Parent.Parent.Wallet.server.initializer)

local Admin = { userIds = {} :: { number } }

function Admin:Init(context: Lading.Context<{ UserIds: { number } }>)
	self.userIds = context.Config.UserIds
	Net.Grant:On(context, function(player: Player, amount: number)
		Wallet:Change(player, amount)
	end)
end

-- Only these players get the package, and only their messages reach it.
function Admin:Audience(player: Player): boolean
	return table.find(self.userIds, player.UserId) ~= nil
end

return Lading.Service(Admin)
