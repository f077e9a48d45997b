local Scenery = require(script.Parent.Scenery)

local Recording = {}

function Recording.Server(check)
	Scenery.Floor().Position -= Vector3.new(0, 5, 0)
	local lift = Scenery.Floor(Vector3.new(12, 2, 12))
	local humanoid, travelled = Scenery.Walker(0, 0)
	Scenery.Settle(humanoid)
	for _ = 1, 60 do
		lift.CFrame += Vector3.new(8 / 60, 0, 0)
		check.Frames(1)
	end
	check.Agrees("a platform that is moved by its CFrame carries nobody", travelled().X, 0)
	check.Agrees("a character falls once it has gone from under them", travelled().Y < -1, true)
end

return Recording
