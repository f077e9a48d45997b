local Scenery = require(script.Parent.Scenery)

local Recording = {}

-- Roblox's own peaks stray about this far from a smooth curve.
local TOLERANCE = 0.35

function Recording.Server(check)
	Scenery.Floor()
	local x = -60
	local function peakOf(properties)
		x += 10
		local humanoid, travelled = Scenery.Walker(x, 0, properties)
		humanoid.Jump = true
		return math.max(table.unpack(Scenery.Trace(40, function()
			return travelled().Y
		end)))
	end
	for power, peak in { [30] = 2.643, [70] = 14.495, [100] = 28.85 } do
		check.Agrees(`a JumpPower of {power}`, peakOf({ UseJumpPower = true, JumpPower = power }), peak, TOLERANCE)
	end
	for height, peak in { [3] = 3.068, [10] = 10.386, [25] = 25.202 } do
		check.Agrees(`a JumpHeight of {height}`, peakOf({ UseJumpPower = false, JumpHeight = height }), peak, TOLERANCE)
	end
	workspace.Gravity /= 2
	local byPower, byHeight = peakOf({ UseJumpPower = true }), peakOf({ UseJumpPower = false })
	workspace.Gravity *= 2
	check.Agrees("half the gravity doubles a jump by JumpPower", byPower, 14.425, TOLERANCE)
	check.Agrees("it leaves one by JumpHeight as it is", byHeight, 7.278, TOLERANCE)
end

return Recording
