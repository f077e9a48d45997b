-- Lets the example boot as it would on Play, and judges what Lading then says of it on this side.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local ScriptContext = game:GetService("ScriptContext")

local BOOT_SECONDS = 60
-- How long the game plays after its boot, so that an error which comes a little later is heard.
local PLAY_SECONDS = 3

local link = require(script.Parent:WaitForChild("StudioLink"))
local results = {}

local function judge(fact: string, failures: { string })
	local status = if #failures == 0 then "passed" else "failed"
	table.insert(results, { name = `The example > {fact}`, status = status, errors = failures })
end

local function judgeReport(report)
	for _, package in report.Packages do
		if table.find(package.Sides, report.Side) then
			judge(`{package.Name} starts`, if package.Status == "started" then {} else { `It is {package.Status}.` })
		end
	end
	local errors = {}
	for _, problem in report.Problems do
		if problem.Severity == "error" then
			table.insert(errors, problem.Message)
		end
	end
	judge("Lading reports no error", errors)
end

return function()
	local uncaught = {}
	ScriptContext.Error:Connect(function(message: string, trace: string)
		-- Studio's own scripts and plugins are heard here too.
		if string.find(trace, "Game.", 1, true) or string.find(trace, "rbxts_include", 1, true) then
			table.insert(uncaught, `{message}\n{trace}`)
		end
	end)
	link.open()
	local Lading = require(ReplicatedStorage:WaitForChild("Lading"))
	local hasBooted = link.waitUntil(function()
		local app = Lading.Apps()[1]
		return app ~= nil and app.Phase == "running"
	end, BOOT_SECONDS)
	judge("boots", if hasBooted then {} else { `No app was running after {BOOT_SECONDS} s.` })
	task.wait(PLAY_SECONDS)
	for _, app in Lading.Apps() do
		judgeReport(app:Report())
	end
	judge("no script throws", uncaught)
	link.finish({ results = results })
end
