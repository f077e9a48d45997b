-- A single-module package. It offers a middleware by name, and does not know who uses it.
local Players = game:GetService("Players")

return {
	register = function(config, _root, context)
		local lastCall = {}
		context:Add(Players.PlayerRemoving:Connect(function(player)
			lastCall[player] = nil
		end))

		context:Register("middleware", "rateLimit", function(player)
			local isTooSoon = lastCall[player] and time() - lastCall[player] < 1 / config.CallsPerSecond
			if isTooSoon then
				return "too many requests"
			end
			lastCall[player] = time()
			return nil
		end)
	end,
}
