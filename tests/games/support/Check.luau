-- What a file of `recordings` states its facts with, on the server and on the client. recorded.ts is the referee,
-- or in Studio tests/studio/recorded.
local Players = game:GetService("Players")
local RunService = game:GetService("RunService")

local meeting = script.Parent.Meeting
local isServer = RunService:IsServer()

-- Most values were recorded to two decimals.
local TOLERANCE = 0.006

local Check = {}

Check.NotImplemented = "is not implemented by the headless engine"

local function matches(actual, expected, tolerance)
	local kind = typeof(expected)
	if typeof(actual) ~= kind then
		return false
	elseif kind == "number" then
		return actual == expected or math.abs(actual - expected) <= tolerance
	elseif kind == "Vector2" or kind == "Vector3" then
		return (actual - expected).Magnitude <= 2 * tolerance
	elseif kind ~= "table" then
		return actual == expected
	end
	for _, holder in { actual, expected } do
		for key in holder do
			if not matches(actual[key], expected[key], tolerance) then
				return false
			end
		end
	end
	return true
end

local function show(value)
	if type(value) ~= "table" then
		return tostring(value)
	end
	local fields = {}
	for key, field in value do
		table.insert(fields, `[{key}] = {show(field)}`)
	end
	return `\{ {table.concat(fields, ", ")} }`
end

local function compare(actual, expected, tolerance)
	if not matches(actual, expected, tolerance or TOLERANCE) then
		return `Expected: {show(expected)}\nActual:   {show(actual)}`
	end
	return nil
end

function Check.Agrees(fact, actual, recorded, tolerance)
	_G.Referee.Judge(fact, false, compare(actual, recorded, tolerance))
end

-- A known difference, which docs/headless.md lists. Each engine must give its own outcome.
function Check.Differs(fact, actual, outcomes)
	assert(compare(outcomes.Ours, outcomes.Recorded), "The two outcomes are alike")
	_G.Referee.Judge(fact, true, compare(actual, outcomes.Ours), compare(actual, outcomes.Recorded))
end

function Check.Throws(fact, work, part)
	local succeeded, message = pcall(work)
	local function says(text)
		return string.find(message, text, 1, true) ~= nil
	end
	-- A member that the headless engine lacks throws too, which is no agreement with Roblox.
	local isRight = not succeeded and says(part or "") and not says(Check.NotImplemented)
	_G.Referee.Judge(fact, false, if isRight then nil else `Expected an error with "{part}", and got: {message}`)
end

function Check.Accepts(fact, work)
	local succeeded, message = pcall(work)
	_G.Referee.Judge(fact, false, if succeeded then nil else message)
end

function Check.Frames(count)
	for _ = 1, count do
		RunService.Heartbeat:Wait()
	end
end

-- The first result of `work`, or "never returns" if a second passes without one.
function Check.ResultOf(work)
	local result = "never returns"
	task.spawn(function()
		result = work()
	end)
	Check.Frames(if result == "never returns" then 60 else 0)
	return result
end

-- The Heartbeats that pass while `work` runs.
function Check.CountFrames(work)
	local count = 0
	local counting = RunService.Heartbeat:Connect(function()
		count += 1
	end)
	Check.Frames(1)
	local before = count
	work()
	counting:Disconnect()
	return count - before
end

-- Notes events in their order. `Take` gives those since it was last called.
function Check.Log()
	local entries = {}
	local log = {}
	function log.Add(entry)
		table.insert(entries, tostring(entry))
	end
	function log.On(signal, entry)
		return signal:Connect(function(first)
			log.Add(entry or first)
		end)
	end
	function log.Take()
		local text = table.concat(entries, " ")
		table.clear(entries)
		return text
	end
	return log
end

function Check.Make(className, properties, parent)
	local made = Instance.new(className)
	for property, value in properties do
		made[property] = value
	end
	made.Parent = parent
	return made
end

function Check.Names(instances)
	local names = {}
	for _, instance in instances do
		table.insert(names, instance.Name)
	end
	table.sort(names)
	return table.concat(names, " ")
end

local meetings = { own = 0, other = 0 }

-- Returns once the other side has called it as often, and all that it sent before that has arrived.
function Check.Meet()
	meetings.own += 1
	if isServer then
		meeting:FireAllClients()
	else
		meeting:FireServer()
	end
	repeat
		Check.Frames(1)
	until meetings.other >= meetings.own
end

-- "Press" a key, "Click" a button, or "Type" into a box.
function Check.Act(action, target, text)
	_G.Referee.Act({ action, target, text })
	Check.Frames(10)
end

function Check.Play(half)
	meeting[if isServer then "OnServerEvent" else "OnClientEvent"]:Connect(function()
		meetings.other += 1
	end)
	local player = Players.LocalPlayer or Players:GetPlayers()[1] or Players.PlayerAdded:Wait()
	if not player.Character then
		player.CharacterAdded:Wait()
	end
	Check.Frames(5)
	if half then
		half(Check, player)
	end
	_G.Referee.Finish()
end

return Check
