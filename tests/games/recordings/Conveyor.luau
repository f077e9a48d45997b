local Scenery = require(script.Parent.Scenery)

local BELT_VELOCITY = Vector3.new(10, 0, 0)

local Recording = {}

function Recording.Server(check)
	local belt = Scenery.Floor(Vector3.new(80, 2, 12))
	local humanoid, travelled = Scenery.Walker(-30, 3)
	Scenery.Settle(humanoid)
	local crate = check.Make("Part", { Size = Vector3.one * 2, Position = Scenery.At(-30, 1, -3) }, workspace)
	crate:SetNetworkOwner(nil)
	belt.AssemblyLinearVelocity = BELT_VELOCITY
	check.Frames(5)
	local riderStart, crateStart, beltStart = travelled().X, crate.Position.X, belt.Position
	check.Frames(60)
	check.Agrees("a part with a velocity carries a character", travelled().X - riderStart, 10.08, 0.1)
	check.Agrees("the character has the belt's velocity", humanoid.RootPart.AssemblyLinearVelocity.X, 10)
	check.Agrees("the belt stays where it is", belt.Position, beltStart)
	check.Agrees("the belt keeps its velocity", belt.AssemblyLinearVelocity, BELT_VELOCITY)
	check.Differs("how far a loose part rides", math.round(crate.Position.X - crateStart), { Recorded = 10, Ours = 0 })
end

return Recording
