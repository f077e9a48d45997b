local AnalyticsService = game:GetService("AnalyticsService")
local Players = game:GetService("Players")

local Recording = {}

function Recording.Server(check, player)
	check.Accepts("a custom event may lack its player", function()
		AnalyticsService:LogCustomEvent(nil, "Opened", 1)
	end)
	check.Accepts("progression is logged with three arguments", function()
		AnalyticsService:LogProgressionStartEvent(player, "Tower", 1)
	end)
	check.Accepts("so is a step of onboarding", function()
		AnalyticsService:LogOnboardingFunnelStepEvent(player, 1, "Arrived")
	end)
	check.Throws("an economy event needs a real flow type", function()
		AnalyticsService:LogEconomyEvent(player, "Sideways", "Coins", 1, 1, "Shop")
	end, "Unable to cast string to")
	check.Throws("an unban needs its users", function()
		Players:UnbanAsync({})
	end, "Config must contain field UserIds with type array")
	check.Agrees("IsFriendsWithAsync answers for a user who is not here", type(player:IsFriendsWithAsync(1)), "boolean")
end

return Recording
