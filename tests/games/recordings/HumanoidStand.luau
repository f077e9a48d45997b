local Scenery = require(script.Parent.Scenery)

local Recording = {}

function Recording.Server(check)
	Scenery.Floor()
	local humanoid, travelled = Scenery.Walker(0, 0)
	Scenery.Settle(humanoid)
	check.Agrees("its root rests 3 studs above the floor", travelled().Y, 0)
	check.Agrees("one that stands is Running", humanoid:GetState().Name, "Running")
	check.Agrees("FloorMaterial is that of the floor", humanoid.FloorMaterial.Name, "Plastic")
	local colliding = {}
	for _, part in humanoid.Parent:GetChildren() do
		if part:IsA("BasePart") and part.CanCollide and part ~= humanoid.RootPart then
			table.insert(colliding, part)
		end
	end
	check.Agrees("of its body, only the head and trunk collide", check.Names(colliding), "Head LowerTorso UpperTorso")
end

return Recording
