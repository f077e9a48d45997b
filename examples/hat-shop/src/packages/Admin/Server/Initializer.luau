local wallet = require(script.Parent.Parent.Parent.Economy.server.wallet)

local userIds

local function isAdmin(player: Player): boolean
	return table.find(userIds, player.UserId) ~= nil
end

return {
	Init = function(_root, _packages, context)
		userIds = context.Config.UserIds
		context:Add(context:Remote("Grant").OnServerEvent:Connect(function(player)
			-- An Audience hides code. Any client can still fire the remote.
			if isAdmin(player) then
				wallet.changeCoins(player, 500)
			end
		end))
		print("Admin is ready")
	end,

	Audience = isAdmin,
}
