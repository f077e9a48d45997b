local Scenery = require(script.Parent.Scenery)

local Recording = {}

function Recording.Server(check)
	local floor = Scenery.Floor()
	local function firstSpeeds(z, properties)
		local humanoid = Scenery.Walker(-60, z, properties)
		humanoid:Move(Vector3.xAxis)
		local speeds = Scenery.Trace(10, function()
			return humanoid.RootPart.AssemblyLinearVelocity.X
		end)
		return { speeds[1], speeds[2], speeds[3] }, speeds[10]
	end
	check.Agrees(
		"a WalkSpeed of 8 is reached in two frames",
		firstSpeeds(-20, { WalkSpeed = 8 }),
		{ 7.73, 7.99, 8 },
		0.3
	)
	local start, later = firstSpeeds(0, { WalkSpeed = 50 })
	check.Agrees("one of 50 is neared at the usual rate", start, { 12.17, 24.35, 36.52 })
	check.Agrees("it is reached in ten frames", later, 50)
	floor.Material = Enum.Material.Ice
	start, later = firstSpeeds(20)
	check.Differs(
		"the first frames on ice",
		start,
		{ Recorded = { 3.65, 7.3, 10.96 }, Ours = { 12.174, 15.924, 15.999 } }
	)
	check.Agrees("ice does not lower the top speed", later, 16)
end

return Recording
