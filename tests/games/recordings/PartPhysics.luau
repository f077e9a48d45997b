local Scenery = require(script.Parent.Scenery)

local Recording = {}

function Recording.Server(check)
	local function loose(x)
		return check.Make("Part", { Size = Vector3.one, Position = Scenery.At(x, 0, 0) }, workspace)
	end
	local spinner = loose(-20)
	spinner.AssemblyLinearVelocity, spinner.AssemblyAngularVelocity = Vector3.xAxis, Vector3.new(0, 2, 0)
	local function velocityAt(x, y, z)
		return spinner:GetVelocityAtPosition(spinner.Position + Vector3.new(x, y, z))
	end
	check.Agrees("the velocity of a point on a spinning part", velocityAt(0, 0, 3), Vector3.new(7, 0, 0))
	check.Agrees("that of a point outside it", velocityAt(5, 7, 0), Vector3.new(1, 0, -10))
	spinner.Anchored = true
	check.Agrees("anchoring does not change it", velocityAt(0, 0, 3), Vector3.new(7, 0, 0))
	check.Throws("an impulse needs its position", function()
		spinner:ApplyImpulseAtPosition(Vector3.yAxis)
	end, "Argument 2 missing or nil")

	local ground, welded, roped = Scenery.Part("Ground", Vector3.one, Scenery.Origin), loose(2), loose(4)
	check.Make("WeldConstraint", { Part0 = ground, Part1 = welded }, ground)
	local ends =
		{ Attachment0 = check.Make("Attachment", {}, ground), Attachment1 = check.Make("Attachment", {}, roped) }
	check.Make("RopeConstraint", ends, ground)
	check.Agrees("an anchored part is grounded", ground:IsGrounded(), true)
	check.Agrees("so is one that is welded to it", welded:IsGrounded(), true)
	check.Agrees("one on a rope is not", roped:IsGrounded(), false)
end

return Recording
