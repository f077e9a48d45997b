local Scenery = require(script.Parent.Scenery)

local Recording = {}

function Recording.Server(check)
	Scenery.Floor()
	local humanoid, travelled = Scenery.Walker(0, 0)
	Scenery.Settle(humanoid)
	humanoid.RootPart.CFrame += Vector3.yAxis * 20
	local states = Scenery.States(humanoid)
	local heights = Scenery.Trace(40, function()
		return travelled().Y + 3
	end)
	check.Agrees(
		"it falls 20 studs",
		{ heights[1], heights[10], heights[26], heights[40] },
		{ 22.966, 20.207, 4.402, 3 }
	)
	check.Agrees("its states", states(), "Freefall@8 Landed@28 Running@30")
	check.Differs("the landing", heights[28], { Recorded = 2.629, Ours = 3 })
end

return Recording
