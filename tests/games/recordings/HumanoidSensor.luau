local Scenery = require(script.Parent.Scenery)

-- Each frame here is the recording's plus one: the recording counts from 0, and Scenery.States from 1.
local DROPS = {
	{ Studs = 0.5, States = "" },
	{ Studs = 2, States = "" },
	{ Studs = 3, States = "Freefall@8 Landed@10 Running@12" },
	{ Studs = 5, States = "Freefall@8 Landed@13 Running@15" },
	{ Studs = 8, States = "Freefall@8 Landed@17 Running@19" },
}

local Recording = {}

function Recording.Server(check)
	Scenery.Floor()
	local humanoid, travelled = Scenery.Walker(0, 0)
	Scenery.Settle(humanoid)
	local root = humanoid.RootPart
	for _, drop in DROPS do
		root.CFrame += Vector3.yAxis * drop.Studs
		local states = Scenery.States(humanoid)
		check.Frames(30)
		check.Agrees(`the states in a drop of {drop.Studs} studs`, states(), drop.States)
	end

	Scenery.Part("Ledge", Vector3.new(10, 6, 10), Scenery.At(0, 3, 20))
	root.CFrame = CFrame.new(Scenery.At(0, 9, 20))
	check.Frames(10)
	local states = Scenery.States(humanoid)
	humanoid:Move(Vector3.xAxis)
	local path = Scenery.Trace(50, travelled)
	check.Agrees("a character still stands with its middle 0.46 studs past an edge", path[21], Vector3.new(5.46, 6, 20))
	check.Agrees("it then falls, and keeps its speed", path[30], Vector3.new(7.85, 3.73, 20))
	check.Agrees("it walks on below", path[50], Vector3.new(13.16, 0, 20), 0.05)
	check.Differs("the states of walking off a ledge", states(), {
		Recorded = "Freefall@28 Landed@36 Running@38",
		Ours = "Freefall@30 Landed@36 Running@38",
	})
end

return Recording
