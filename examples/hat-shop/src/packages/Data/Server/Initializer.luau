--!strict
local Lading = require(game.ReplicatedStorage.Lading)

local Profile = require(script.Parent.Profile)

local RETRY_SECONDS = 4
-- Long enough for the lock of a crashed server to run out.
local GIVE_UP_SECONDS = Profile.LOCK_SECONDS + 30

local profiles: { Get: (self: any, player: Player) -> Profile.Profile? }

-- Returns nothing only once the player has gone, so no other package ever meets a player without a profile.
local function load(player: Player, scope: Lading.Scope): Profile.Profile?
	local began = os.clock()
	while not scope.Closed do
		local profile = Profile.tryLoad(tostring(player.UserId))
		if profile then
			return profile
		elseif os.clock() - began > GIVE_UP_SECONDS then
			player:Kick("Your data could not be loaded. It is safe: please try again soon.")
		end
		task.wait(RETRY_SECONDS)
	end
	return nil
end

local function autosave(player: Player, profile: Profile.Profile, scope: Lading.Scope)
	task.wait(Profile.AUTOSAVE_SECONDS)
	while not scope.Closed do
		if Profile.save(profile, true) == "lost" and not scope.Closed then
			player:Kick("Your data is in use on another server.")
		end
		task.wait(Profile.AUTOSAVE_SECONDS)
	end
end

local Data = {}

function Data:Init(context: Lading.Context)
	profiles = context:EachPlayer(function(player: Player, scope: Lading.Scope): Profile.Profile?
		local profile = load(player, scope)
		if profile then
			-- This runs when the player leaves and when the server closes, after every package that needs Data.
			scope:Add(function()
				Profile.save(profile, false)
			end)
			-- Not given to the scope, which would cancel it in the middle of a write.
			task.spawn(autosave, player, profile, scope)
		end
		return profile
	end)
end

-- Change the table, and it is saved. There is none until it has loaded, or after the player has left.
function Data:Get(player: Player): Profile.Data?
	local profile = profiles:Get(player)
	return profile and profile.Data
end

-- Yields, and returns whether the data store has the profile as it now is.
function Data:SaveNow(player: Player): boolean
	local profile = profiles:Get(player)
	return profile ~= nil and Profile.save(profile, true) == "saved"
end

return Lading.Service(Data)
