// The recorded web services other than data stores.
import { compare, throws } from "./support/web-facts";

compare(
	"MemoryStore",
	`local map, hash, queue, pages, readId = memory:GetSortedMap("M"), memory:GetHashMap("H"), memory:GetQueue("Q", 2)
	local function range(direction, ...) local keys = "" for _, item in map:GetRangeAsync(direction, ...) do keys ..= item.key end return keys end
	map:SetAsync("a", 1, 60) map:SetAsync("c", 3, 60, 10) map:SetAsync("d", 4, 60, 5) map:SetAsync("e", 5, 60, "z")
	queue:AddAsync("low", 60, 0) queue:AddAsync("high", 60, 5) queue:AddAsync("last", 60, 0) queue:AddAsync("next", 60, 5)`,
	[
		["map_class", `return map`, "MemoryStoreSortedMap"],
		["map_set_new", `return map:SetAsync("b", 1, 60)`, "false"],
		["map_set_again", `return map:SetAsync("b", 2, 60)`, "true"],
		["map_get", `return map:GetAsync("c")`, "3 10"],
		["map_get_missing", `return (map:GetAsync("missing"))`, "nil"],
		["map_range_asc", `return range("Ascending", 9)`, "dceab"],
		["map_range_desc2", `return range("Descending", 2)`, "ba"],
		["map_range_bounds", `return range("Ascending", 9, { key = "a" }, { key = "e" })`, "b"],
		["map_range_sortkey", `return range("Ascending", 9, { sortKey = 5 }, { sortKey = "z" })`, "c"],
		["map_range_count_0", `range("Ascending", 0)`, throws("InvalidRequest: Invalid value for max number")],
		["map_range_count_201", `range("Ascending", 201)`, throws("InvalidRequest: Invalid value for max number")],
		["map_size", `return map:GetSizeAsync()`, "5"],
		["map_update", `return (map:UpdateAsync("c", function(old, sortKey) return old + sortKey end, 60))`, "13"],
		["map_update_cancel", `return (map:UpdateAsync("c", function() end, 60))`, "nil"],
		["map_update_missing", `return (map:UpdateAsync("new", function(old) return old == nil end, 60))`, "true"],
		["map_remove", `return (map:RemoveAsync("a"))`, "nil"],
		["map_after_remove", `return (map:GetAsync("a"))`, "nil"],
		["map_expiry_0", `map:SetAsync("x", 1, 0)`, ""],
		["map_expiry_long", `map:SetAsync("x", 1, 3888001)`, throws("InvalidExpirationTime")],
		["map_expired", `map:SetAsync("x", 1, 1) task.wait(2) return (map:GetAsync("x"))`, "nil"],
		["map_key_empty", `map:SetAsync("", 1, 60)`, throws("InvalidParameter: The key field is required.")],
		["map_key_128", `map:SetAsync(string.rep("x", 128), 1, 60)`, ""],
		["map_key_long", `map:SetAsync(string.rep("x", 129), 1, 60)`, throws("The provided key is not valid.")],
		["map_value_function", `map:SetAsync("x", print, 60)`, throws("Unable to convert value to json.")],
		["map_value_big", `map:SetAsync("x", string.rep("x", 33 * 1024), 60)`, throws("ItemValueSizeTooLarge")],
		["map_sortkey_bool", `map:SetAsync("x", 1, 60, true)`, ""],
		["name_long", `memory:GetSortedMap(string.rep("x", 129))`, ""],
		["hash_class", `return hash`, "MemoryStoreHashMap"],
		["hash_set", `return hash:SetAsync("a", 1, 60)`, "false"],
		["hash_set_again", `return hash:SetAsync("a", { v = 2 }, 60)`, "true"],
		["hash_get", `return hash:GetAsync("a")`, "{v=2}"],
		[
			"hash_update",
			`hash:SetAsync("b", 3, 60) return hash:UpdateAsync("b", function(old) return old * 2 end, 60)`,
			"6",
		],
		["hash_remove", `hash:SetAsync("c", 1, 60) return (hash:RemoveAsync("c"))`, "nil"],
		["hash_pages_class", `pages = hash:ListItemsAsync(1) return pages`, "MemoryStoreHashMapPages"],
		[
			"hash_list",
			`pages:AdvanceToNextPageAsync() return pages:GetCurrentPage(), pages.IsFinished`,
			"{[1]={key=b value=6}} true",
		],
		["hash_list_count_0", `hash:ListItemsAsync(0)`, throws("Invalid")],
		["queue_class", `return queue`, "MemoryStoreQueue"],
		["queue_size", `return queue:GetSizeAsync()`, "4"],
		[
			"queue_read",
			`local items items, readId = queue:ReadAsync(3, false, 0) return unpack(items)`,
			"high next low",
		],
		["queue_id", `return type(readId)`, "string"],
		["queue_size_invisible", `return queue:GetSizeAsync(true)`, "1"],
		["queue_read_rest", `return #queue:ReadAsync(3, false, 0)`, "1"],
		["queue_all_or_nothing", `return (queue:ReadAsync(5, true, 0))`, "nil"],
		[
			"queue_after_timeout",
			`queue:RemoveAsync(readId) task.wait(2.5) return (queue:ReadAsync(5, false, 0))`,
			"{[1]=last}",
		],
		["queue_wait_empty", `return (queue:ReadAsync(1, false, 1))`, "nil"],
		[
			"queue_waited",
			`local began = time() memory:GetQueue("Empty"):ReadAsync(1, false, 1) return time() - began > 0.8`,
			"true",
		],
		["queue_remove_bad", `queue:RemoveAsync("bogus")`, ""],
		["queue_count_0", `queue:ReadAsync(0)`, throws("must be between 1 and 100")],
		["queue_count_101", `queue:ReadAsync(101)`, throws("must be between 1 and 100")],
		["queue_expiry_long", `queue:AddAsync(1, 3888001)`, throws("InvalidExpirationTime")],
		["queue_invisibility_bad", `memory:GetQueue("Other", -1)`, ""],
	],
);

compare(
	"Messaging",
	`local got, others = {}, 0
	messaging:SubscribeAsync("t", function(message) table.insert(got, message) end)
	local other = messaging:SubscribeAsync("t", function() others += 1 end)`,
	[
		["connection_type", `return typeof(other)`, "RBXScriptConnection"],
		["received", `messaging:PublishAsync("t", { n = 1 }) return #got`, "1"],
		["data", `return got[1].Data`, "{n=1}"],
		["sent_close", `return math.abs(got[1].Sent - os.time()) < 2`, "true"],
		["message_keys", `got[1].Data, got[1].Sent = nil return got[1]`, "{}"],
		["second_subscriber", `return others`, "1"],
		["plain", `other:Disconnect() messaging:PublishAsync("t", "plain") return got[2].Data`, "plain"],
		["second_after_disconnect", `return others`, "1"],
		["topic_80", `messaging:PublishAsync(string.rep("x", 80), 1)`, ""],
		["topic_long", `messaging:PublishAsync(string.rep("x", 81), 1)`, throws("more than 80 characters")],
		[
			"subscribe_topic_long",
			`messaging:SubscribeAsync(string.rep("x", 81), print)`,
			throws("more than 80 characters"),
		],
		["subscribe_not_function", `messaging:SubscribeAsync("t", 5)`, throws("Unable to cast double to Function")],
		["message_big", `messaging:PublishAsync("t", string.rep("x", 1025))`, throws("data exceeded 1kb")],
		["message_function", `messaging:PublishAsync("t", print)`, throws("Cannot publish message")],
		["message_instance", `messaging:PublishAsync("t", workspace)`, throws("Cannot publish message")],
	],
);

compare("Marketplace", "", [
	["prompt_nil_player", `market:PromptPurchase(nil, 1)`, throws("player should be of type Player")],
	["prompt_product_nil", `market:PromptProductPurchase(nil, 1)`, throws("player should be of type Player")],
	["prompt_pass_nil", `market:PromptGamePassPurchase(nil, 1)`, throws("player should be of type Player")],
	["prompt_pass_string", `market:PromptGamePassPurchase(player, "x")`, throws("Unable to cast string to int64")],
	["prompt_subscription_nil", `market:PromptSubscriptionPurchase(nil, "EXP-0")`, throws("must be a player")],
	["owns_pass_zero", `market:UserOwnsGamePassAsync(player.UserId, 0)`, ""],
	["owns_pass_bad_user", `market:UserOwnsGamePassAsync(nil, 1)`, throws("Argument 1 missing or nil")],
	["owns_asset_nil", `market:PlayerOwnsAsset(nil, 1)`, throws("Argument 1 missing or nil")],
	["owns_asset_zero", `market:PlayerOwnsAsset(player, 0)`, throws("not a valid assetId")],
	["product_info_zero", `market:GetProductInfo(0)`, throws("0 is not a valid assetId")],
	["product_info_negative", `market:GetProductInfo(-5)`, throws("-5 is not a valid assetId")],
	["product_info_bad_type", `market:GetProductInfo(1, 99)`, throws("Unable to cast double to")],
	["process_receipt_read", `return market.ProcessReceipt`, throws("is a callback member of MarketplaceService")],
	["process_receipt_set", `market.ProcessReceipt = print`, ""],
	["process_receipt_set_number", `market.ProcessReceipt = 5`, ""],
	["decision_items", `return #Enum.ProductPurchaseDecision:GetEnumItems()`, "2"],
]);

compare("BadgeApi", `local badges = game:GetService("BadgeService")`, [
	["has_unknown", `return badges:UserHasBadgeAsync(player.UserId, 1)`, "false"],
	["has_string_user", `badges:UserHasBadgeAsync("x", 1)`, throws("Unable to cast string to User")],
	["has_nil_badge", `badges:UserHasBadgeAsync(player.UserId, nil)`, throws("Argument 2 missing or nil")],
	["check_none", `return badges:CheckUserBadgesAsync(player.UserId, { 1, 2 })`, "{}"],
	["check_not_table", `badges:CheckUserBadgesAsync(player.UserId, 5)`, throws("Unable to cast double to Array")],
	[
		"check_too_many",
		`badges:CheckUserBadgesAsync(player.UserId, table.create(11, 1))`,
		throws("more than 10 badges"),
	],
	["info_string", `badges:GetBadgeInfoAsync("x")`, throws("Unable to cast string to int64")],
	["award_string_user", `badges:AwardBadgeAsync("x", 1)`, throws("Unable to cast string to User")],
]);

compare(
	"TeleportApi",
	`local options = Instance.new("TeleportOptions")
	local isHere, message, placeId, jobId = teleports:GetPlayerPlaceInstanceAsync(player.UserId)`,
	[
		["async_string_place", `teleports:TeleportAsync("x", { player })`, throws("Unable to cast string to int64")],
		["async_players_nil", `teleports:TeleportAsync(1, nil)`, throws("Argument 2 missing or nil")],
		["async_players_empty", `teleports:TeleportAsync(1, {})`, throws("Invalid list of players for teleport.")],
		["async_bad_options", `teleports:TeleportAsync(1, { player }, 5)`, throws("Unable to cast value to Object")],
		["teleport_nil_player", `teleports:Teleport(1, nil)`, ""],
		["private_bad_code", `teleports:TeleportToPrivateServer(1, "bad", { player })`, ""],
		["reserve_types", `local code, id = teleports:ReserveServer(1) return type(code), type(id)`, "string string"],
		["reserve_distinct", `return teleports:ReserveServer(1) ~= teleports:ReserveServer(1)`, "true"],
		["options_data", `options:SetTeleportData({ level = 3 }) return options:GetTeleportData()`, "{level=3}"],
		["options_function", `options:SetTeleportData({ print })`, ""],
		["instance_here", `return isHere`, "true"],
		["instance_message", `return message`, ""],
		["instance_place", `return placeId == game.PlaceId`, "true"],
		["instance_job", `return jobId == game.JobId`, "true"],
		["local_data_server", `teleports:GetLocalPlayerTeleportData()`, ""],
		[
			"join_data_keys",
			`local data = player:GetJoinData() data.GameJoinContext = type(data.GameJoinContext) return data`,
			"{GameJoinContext=table LaunchData=}",
		],
	],
);
