-- Plays the script that the mock of Studio is given, with a StudioTestService that plays the place on the headless
-- engine. Prints what the editor and the server printed, as JSON. The headless engine's host.luau runs this file.
local placeFile, scriptFile, traps = table.unpack(lune.process.args, 2)

local PLAYTEST_SECONDS = 3600
local EDITOR_SECONDS = 60
-- Studio's clients are processes that start long after the server.
local JOIN_SECONDS = 20

local function hasTrap(name: string): boolean
	return table.find(string.split(traps, ","), name) ~= nil
end

local editor, playtest, ending
local asked: { players: number, finish: (boolean, { unknown }) -> () }?

local StudioTestService = {}

function StudioTestService.ExecuteMultiplayerTestAsync(node, players: number)
	assert(node.side == editor.server, "The current thread cannot call 'ExecuteMultiplayerTestAsync'")
	assert(not hasTrap("no-playtest"), "ExecuteMultiplayerTestAsync is not a valid member of StudioTestService")
	return node.side.scheduler:awaitCall(function(finish)
		asked = { players = players, finish = finish }
	end)[1]
end

function StudioTestService.EndTest(node, value: unknown)
	assert(playtest and node.side == playtest.server, "EndTest must be called from the server of a test")
	ending = { value, n = 1 }
end

-- The engine has no such service, and lets no script call what is for plugins.
local import = lune.importBundled
function lune.importBundled(name: string)
	if name == "classes/StudioTestService" then
		return { api = { methods = StudioTestService } }
	end
	return if name == "restrictions/StudioTestService" then nil else import(name)
end

local Game = import("game").Game
local readPlace = import("tree/snapshot").readPlace
local signalMode = import("tree/signal-mode")
local contents = lune.fs.readFile(placeFile)
local printed = { editor = {}, server = {} }

-- A place that is opened from a file is not published.
local function open(place, lines: { string })
	return Game.new(place, {
		studio = true,
		published = false,
		timing = "recorded",
		signals = signalMode.signalModeOf(place) or signalMode.DEFAULT_SIGNAL_MODE,
		onOutput = function(line)
			if line.side == "server" and utf8.len(line.text) then
				table.insert(lines, line.text)
			end
		end,
	})
end

-- None of the place's own scripts runs in the editor.
local function openEditor()
	local root = lune.roblox.deserializePlace(contents)
	for _, instance in root:GetDescendants() do
		if instance:IsA("BaseScript") then
			instance.Disabled = true
		end
	end
	local given = lune.roblox.Instance.new("Script")
	given.Source = `{lune.fs.readFile(scriptFile)}\n_G.hasFinished = true`
	given.Parent = root:GetService("ServerScriptService")
	return open(readPlace(lune.roblox.serializePlace(root)), printed.editor)
end

local function hasFinished(): boolean
	return editor.server.sharedGlobals.hasFinished == true
end

editor = openEditor()
editor:start()
editor:runUntil(function()
	return asked ~= nil or hasFinished()
end, EDITOR_SECONDS)

if asked then
	playtest = open(readPlace(contents), printed.server)
	playtest:start()
	playtest:advance(JOIN_SECONDS)
	for _ = 1, if hasTrap("no-client") then 0 else asked.players do
		playtest:join()
	end
	playtest:runUntil(function()
		return ending ~= nil
	end, PLAYTEST_SECONDS)
	if ending and not hasTrap("no-end-test") then
		asked.finish(true, ending)
		editor:runUntil(hasFinished, EDITOR_SECONDS)
	end
end

print(import("values/json").encodeJson({
	editor = printed.editor,
	server = printed.server,
	players = if asked then asked.players else 0,
	hasFinished = hasFinished(),
}))
lune.process.exit(0)
