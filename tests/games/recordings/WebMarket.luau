-- The recording also has AssetService, transfers of Robux, price levels and rankings, which the headless engine lacks.
local MarketplaceService = game:GetService("MarketplaceService")

local UNKNOWN_SUBSCRIPTION = "EXP-0"

local Recording = {}

function Recording.Server(check, player)
	local function call(method, ...)
		local arguments = table.pack(...)
		return function()
			return MarketplaceService[method](MarketplaceService, table.unpack(arguments, 1, arguments.n))
		end
	end
	local function throwsOnlyOnRoblox(fact, work)
		check.Differs(fact, not pcall(work), { Recorded = true, Ours = false })
	end

	local products = MarketplaceService:GetDeveloperProductsAsync()
	check.Agrees(
		"a game without products lists none, on one page",
		{ products.ClassName, products:GetCurrentPage(), products.IsFinished },
		{ "StandardPages", {}, true }
	)
	local fields = {}
	for name, value in MarketplaceService:GetRobloxSubscriptionDetailsAsync(player) do
		fields[name] = type(value)
	end
	check.Agrees(
		"the fields of a Roblox subscription",
		fields,
		{ IsSubscribed = "boolean", IsOriginExperience = "boolean" }
	)

	check.Accepts("a bulk purchase may lack its player", call("PromptBulkPurchase", nil, {}, {}))
	check.Throws(
		"its items must be a list",
		call("PromptBulkPurchase", player, "Hat", {}),
		"Unable to cast string to Array"
	)
	check.Throws(
		"a prompt to cancel needs a player",
		call("PromptCancelSubscription", nil, UNKNOWN_SUBSCRIPTION),
		"First argument to PromptCancelSubscription must be a player"
	)
	check.Throws(
		"so does one for a Roblox subscription",
		call("PromptRobloxSubscriptionPurchase", nil),
		"player should be of type Player"
	)
	check.Throws(
		"so do a subscription's details",
		call("GetUserSubscriptionDetailsAsync", nil, UNKNOWN_SUBSCRIPTION),
		"Argument 1 missing or nil"
	)
	throwsOnlyOnRoblox(
		"asking for the details of an unknown subscription throws",
		call("GetUserSubscriptionDetailsAsync", player, UNKNOWN_SUBSCRIPTION)
	)
	throwsOnlyOnRoblox(
		"asking for its payments throws",
		call("GetUserSubscriptionPaymentHistoryAsync", player, UNKNOWN_SUBSCRIPTION)
	)
	throwsOnlyOnRoblox("OpenShop throws, as it is not yet released", call("OpenShop", nil))
end

return Recording
