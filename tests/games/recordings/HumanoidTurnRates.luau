local Scenery = require(script.Parent.Scenery)

local Recording = {}

function Recording.Server(check)
	Scenery.Floor()
	local function walker(properties)
		return (Scenery.Walker(0, 0, properties))
	end
	-- The degrees by which a Humanoid has turned after each frame.
	local function turn(humanoid, direction)
		humanoid:Move(direction)
		local degrees = Scenery.Trace(25, function()
			return math.abs(humanoid.RootPart.Orientation.Y)
		end)
		humanoid.Parent:Destroy()
		return degrees
	end
	local function agrees(fact, degrees, after10, after25)
		check.Agrees(fact, { degrees[10], degrees[25] }, { after10, after25 }, 0.5)
	end

	agrees("an eighth of a turn takes as long as a quarter", turn(walker(), Vector3.new(1, 0, -1).Unit), 34.3, 43.79)
	local aboutTurn = turn(walker(), Vector3.zAxis)
	agrees("so does an about-turn", aboutTurn, 137.89, 175.6)
	check.Differs("the first frame of an about-turn", aboutTurn[1], { Recorded = 16.57, Ours = 24.3 })
	agrees("a fast character turns no faster", turn(walker({ WalkSpeed = 32 }), Vector3.xAxis), 68.94, 87.85)
	agrees("one that barely walks turns no slower", turn(walker({ WalkSpeed = 0.01 }), Vector3.xAxis), 68.6, 87.58)
	local heavy = walker()
	for _, limb in heavy.Parent:GetChildren() do
		if limb:IsA("BasePart") then
			limb.CustomPhysicalProperties = PhysicalProperties.new(20, 0.3, 0.5)
		end
	end
	agrees("nor does a heavy one", turn(heavy, Vector3.xAxis), 68.94, 87.85)
end

return Recording
