-- Instances that several recordings measure, in the sizes that they were recorded with.
local Players = game:GetService("Players")
local PhysicsService = game:GetService("PhysicsService")

local Check = require(script.Parent.Check)

local Scenery = {}

-- Clear of the player's character.
Scenery.Origin = Vector3.new(0, 300, 0)

function Scenery.At(x, y, z)
	return Scenery.Origin + Vector3.new(x, y, z)
end

function Scenery.Part(name, size, position, properties, className)
	local part = Check.Make(className or "Part", properties or {})
	part.Name, part.Size, part.Position, part.Anchored, part.Parent = name, size, position, true, workspace
	return part
end

-- Four plates in a row along Z, and a shape on each other side. The group "Viewer" cannot see "Grouped".
function Scenery.Range()
	PhysicsService:RegisterCollisionGroup("Viewer")
	PhysicsService:RegisterCollisionGroup("Unseen")
	PhysicsService:CollisionGroupSetCollidable("Viewer", "Unseen", false)
	local plate, at = Vector3.new(4, 4, 0.5), Scenery.At
	Scenery.Part("Unqueried", plate, at(0, 0, 3), { CanCollide = false, CanQuery = false })
	Scenery.Part("Soft", plate, at(0, 0, 5), { CanCollide = false })
	Scenery.Part("Grouped", plate, at(0, 0, 7), { CollisionGroup = "Unseen" })
	Scenery.Part("Wall", Vector3.new(10, 10, 1), at(0, 0, 10))
	Scenery.Part("Ball", Vector3.one * 4, at(10, 0, 0), { Shape = "Ball" })
	Scenery.Part("Cylinder", Vector3.new(6, 3, 3), at(-10, 0, 0), { Shape = "Cylinder", Material = "Metal" })
	Scenery.Part("Wedge", Vector3.one * 4, at(0, 0, -10), {}, "WedgePart")
	Scenery.Part("Turned", Vector3.new(6, 0.5, 6), at(0, 10, 0), { Orientation = Vector3.new(0, 45, 0) })
end

function Scenery.Describe(hit)
	return hit and { hit.Instance.Name, hit.Distance, hit.Normal }
end

function Scenery.Humanoid(properties)
	local body = Players:CreateHumanoidModelFromDescriptionAsync(Instance.new("HumanoidDescription"), "R15")
	for property, value in properties or {} do
		body.Humanoid[property] = value
	end
	body.Parent = workspace
	Check.Frames(2)
	return body.Humanoid, body
end

-- Its top is at the height of the origin.
function Scenery.Floor(size)
	return Scenery.Part("Floor", size or Vector3.new(160, 2, 160), Scenery.At(0, -1, 0))
end

-- A Humanoid that stands on the floor at `x` and `z`, and a function that says how far it has come since.
function Scenery.Walker(x, z, properties)
	local humanoid, body = Scenery.Humanoid(properties)
	local start = Scenery.At(x, 3, z)
	body:PivotTo(CFrame.new(start))
	return humanoid, function()
		return humanoid.RootPart.Position - start
	end
end

-- The place has no map, so a Humanoid heeds its floor only once it has jumped or walked.
function Scenery.Settle(humanoid)
	humanoid.Jump = true
	Check.Frames(60)
end

-- What `read` gives after each of the next frames.
function Scenery.Trace(frames, read)
	local values = {}
	for frame = 1, frames do
		Check.Frames(1)
		values[frame] = read()
	end
	return values
end

-- Gives the states that a Humanoid has entered, each with its frame, as `Jumping@1`.
function Scenery.States(humanoid)
	local log, start = Check.Log(), time()
	humanoid.StateChanged:Connect(function(_, state)
		log.Add(`{state.Name}@{math.round((time() - start) * 60)}`)
	end)
	return log.Take
end

return Scenery
