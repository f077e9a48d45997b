local DataStoreService = game:GetService("DataStoreService")

local store = DataStoreService:GetDataStore("Profiles")
local loaded = {}

local Profiles = {}

-- Yields until the profile has loaded.
function Profiles.get(player: Player)
	if not loaded[player] then
		local saved = store:GetAsync(tostring(player.UserId))
		-- Another caller may have finished first.
		loaded[player] = loaded[player] or saved or { hats = {} }
	end
	return loaded[player]
end

function Profiles.release(player: Player)
	local profile = loaded[player]
	if profile then
		store:SetAsync(tostring(player.UserId), profile)
		loaded[player] = nil
	end
end

function Profiles.releaseAll()
	for player in table.clone(loaded) do
		Profiles.release(player)
	end
end

return Profiles
