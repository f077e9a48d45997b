-- Plays the recordings of tests/games in Studio, one after another in one place, and judges their facts.
-- The server says which is next, each side plays its half, and then both clear away what the recording has left.
local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local RunService = game:GetService("RunService")
local StarterPlayer = game:GetService("StarterPlayer")

local RECORDING_SECONDS = 60
local CLEARED_SERVICES = { "Workspace", "ReplicatedStorage", "ServerStorage", "Teams", "StarterGui", "StarterPack" }
local NEEDS_HANDS = "needs a player's hands"

local link = require(script.Parent:WaitForChild("StudioLink"))
local cue = script.Parent:WaitForChild("Cue")
local isServer = RunService:IsServer()
local results = {}

local function note(recording: string, fact: string, status: string, failure: string?)
	table.insert(results, { name = `{recording} > {fact}`, status = status, errors = { failure } })
end

-- Returns a function that removes all that has been added to these containers since.
local function watchContainers(containers: { Instance }): () -> ()
	local before = {}
	for _, container in containers do
		for _, child in container:GetChildren() do
			before[child] = true
		end
	end
	return function()
		for _, container in containers do
			for _, child in container:GetChildren() do
				if not before[child] and not Players:GetPlayerFromCharacter(child) then
					child:Destroy()
				end
			end
		end
	end
end

-- Plays this side's half, until it ends or `isCalledOff`. Returns whether the half reached its end.
local function playHalf(recording: string, isCalledOff: () -> boolean): boolean
	local hasEnded, isWhole = false, false
	_G.Referee = {
		Judge = function(fact: string, isDifference: boolean, failure: string?, failureOnRoblox: string?)
			failure = if isDifference then failureOnRoblox else failure
			local label = if isDifference then `{fact} (the headless engine differs)` else fact
			note(recording, label, if failure then "failed" else "passed", failure)
		end,
		Act = function()
			note(recording, `(the rest {NEEDS_HANDS})`, "skipped")
			hasEnded = true
			coroutine.yield()
		end,
		Finish = function()
			isWhole = true
		end,
	}
	local thread = task.delay(0, function()
		local succeeded, thrown = pcall(function()
			for _, name in { "Meeting", "Scenery" } do
				ReplicatedStorage:WaitForChild(name)
			end
			local halves = require(ReplicatedStorage:WaitForChild("Recording"))
			require(ReplicatedStorage:WaitForChild("Check")).Play(if isServer then halves.Server else halves.Client)
		end)
		if not succeeded then
			note(recording, "is played to its end", "failed", tostring(thrown))
		end
		hasEnded = true
	end)
	local function isOver(): boolean
		return hasEnded or isCalledOff()
	end
	if not link.waitUntil(isOver, RECORDING_SECONDS) then
		note(recording, "is played to its end", "failed", `It did not finish in {RECORDING_SECONDS} s.`)
	end
	pcall(task.cancel, thread)
	return isWhole
end

-- What the other side has said, as keys such as `Teams began`.
local heard = {}

local function say(recording: string, word: string)
	local fire = if isServer then cue.FireAllClients else cue.FireServer
	fire(cue, `{recording} {word}`)
end

local function await(recording: string, word: string)
	local function wasSaid(): boolean
		return heard[`{recording} {word}`] == true
	end
	if not link.waitUntil(wasSaid, 2 * RECORDING_SECONDS) then
		error(`The other side never said that {recording} {word}`)
	end
end

local function playBeside(recording: string)
	local function isCalledOff(): boolean
		return heard[`{recording} broke off`] == true
	end
	if not playHalf(recording, isCalledOff) then
		say(recording, "broke off")
	end
	say(recording, "ended")
	await(recording, "ended")
end

local function playOnServer(module: ModuleScript)
	local player, recording = Players:GetPlayers()[1], module.Name
	local containers = { StarterPlayer, StarterPlayer.StarterCharacterScripts }
	for _, name in CLEARED_SERVICES do
		table.insert(containers, game:GetService(name))
	end
	local clear, respawnTime = watchContainers(containers), Players.RespawnTime
	player:LoadCharacterAsync()
	task.wait(1)
	-- Copies, so that each recording finds these modules as new.
	for _, support in script.Parent.Support:GetChildren() do
		support:Clone().Parent = ReplicatedStorage
	end
	local copy = module:Clone()
	copy.Name, copy.Parent = "Recording", ReplicatedStorage
	say(recording, "is set up")
	await(recording, "began")
	playBeside(recording)
	await(recording, "is cleared")
	clear()
	Players.RespawnTime = respawnTime
end

local function playOnClient(module: ModuleScript)
	local recording = module.Name
	await(recording, "is set up")
	local clear = watchContainers({ workspace, Players.LocalPlayer:WaitForChild("PlayerGui") })
	task.wait(0.5)
	say(recording, "began")
	playBeside(recording)
	clear()
	say(recording, "is cleared")
end

return function()
	cue[if isServer then "OnServerEvent" else "OnClientEvent"]:Connect(function(...)
		heard[select(-1, ...)] = true
	end)
	link.open()
	local modules = script.Parent:WaitForChild("Recordings"):GetChildren()
	table.sort(modules, function(left, right)
		return left.Name < right.Name
	end)
	local succeeded, thrown = pcall(function()
		for done, module in modules do
			(if isServer then playOnServer else playOnClient)(module)
			link.report({ progress = { done = done, planned = #modules } })
		end
	end)
	if not succeeded then
		note("(the run)", "reaches the last recording", "failed", tostring(thrown))
	end
	link.finish({ results = results })
end
