local Scenery = require(script.Parent.Scenery)

local Recording = {}

function Recording.Server(check)
	Scenery.Floor()
	local humanoid, travelled = Scenery.Walker(0, 0)
	Scenery.Settle(humanoid)
	humanoid.HipHeight += 2
	check.Frames(30)
	check.Agrees("a greater HipHeight lifts a standing character", travelled().Y, 2)
	humanoid.HipHeight -= 3
	check.Frames(30)
	check.Agrees("a smaller one lowers it", travelled().Y, -1)
	humanoid:ChangeState(Enum.HumanoidStateType.Ragdoll)
	check.Frames(60)
	check.Agrees("Ragdoll does not last", humanoid:GetState().Name, "Running")
	humanoid.PlatformStand = true
	check.Frames(60)
	check.Agrees("PlatformStanding does", humanoid:GetState().Name, "PlatformStanding")
end

return Recording
