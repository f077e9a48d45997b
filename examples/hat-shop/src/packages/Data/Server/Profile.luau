--!strict
-- One player's saved data. It is stored with a lock, which names the one server that may write it.
local HttpService = game:GetService("HttpService")

local openStore = require(script.Parent.openStore)

export type Data = { Coins: number?, Hats: { string }, Wearing: string?, Receipts: { string } }
export type Profile = { Key: string, Data: Data, IsSaving: boolean?, IsReleased: boolean? }
-- "lost" means that another server has the profile now.
type Outcome = "saved" | "failed" | "lost"
type Record = { Data: Data, Lock: { Server: string, Time: number }? }

local SERVER = HttpService:GenerateGUID()
local SAVE_ATTEMPTS = 5

local store = openStore("Profiles")

local Profile = {
	AUTOSAVE_SECONDS = 30,
	-- Each save renews the lock. A server that has missed three is taken to have crashed.
	LOCK_SECONDS = 90,
}

-- Returns nothing if another server has it, or the data store fails. Only a key that was never saved starts empty.
function Profile.tryLoad(key: string): Profile?
	local data: Data?
	local ok, reason = pcall(store.UpdateAsync, store, key, function(record: Record?): Record?
		local lock = record and record.Lock
		if lock and lock.Server ~= SERVER and os.time() - lock.Time < Profile.LOCK_SECONDS then
			data = nil
			return nil
		end
		local loaded: Data = if record then record.Data else { Hats = {}, Receipts = {} }
		data = loaded
		return { Data = loaded, Lock = { Server = SERVER, Time = os.time() } }
	end)
	if not ok then
		warn(`Profile {key} could not be loaded: {reason}`)
	end
	return if ok and data then { Key = key, Data = data } else nil
end

local function write(profile: Profile, keepsLock: boolean): Outcome
	local isOurs = false
	local ok, reason = pcall(store.UpdateAsync, store, profile.Key, function(record: Record?): Record?
		local lock = record and record.Lock
		isOurs = lock ~= nil and lock.Server == SERVER
		if not isOurs then
			return nil
		end
		return { Data = profile.Data, Lock = if keepsLock then { Server = SERVER, Time = os.time() } else nil }
	end)
	if not ok then
		warn(`Profile {profile.Key} could not be saved: {reason}`)
		return "failed"
	end
	return if isOurs then "saved" else "lost"
end

-- Tries for about 15 s, which fits in the time that a closing server has.
function Profile.save(profile: Profile, keepsLock: boolean): Outcome
	profile.IsReleased = profile.IsReleased or not keepsLock
	for attempt = 1, SAVE_ATTEMPTS do
		-- One write at a time, so that an older one cannot land last.
		while profile.IsSaving do
			task.wait()
		end
		-- By now the lock may be that of the same player's next visit.
		if keepsLock and profile.IsReleased then
			return "lost"
		end
		profile.IsSaving = true
		local outcome: Outcome = write(profile, keepsLock)
		profile.IsSaving = false
		if outcome ~= "failed" then
			return outcome
		elseif attempt < SAVE_ATTEMPTS then
			task.wait(2 ^ (attempt - 1))
		end
	end
	return "failed"
end

return Profile
