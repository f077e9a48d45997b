-- The player joins a server that has run for a while, as recorded. recorded.ts has the scripts that watch the join.
local Recording = {}

function Recording.Server(check)
	local join = _G.join
	check.Agrees("PlayerAdded comes before the character", join.HadCharacter, false)
	check.Differs("the seconds until CharacterAdded", join.SpawnedAfter, { Recorded = 0.43, Ours = 0.27 })
end

function Recording.Client(check)
	check.Agrees("a client that has loaded has the attribute that Workspace got before the join", _G.atLoaded, true)
end

return Recording
