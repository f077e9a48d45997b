-- Recorded with an R6 avatar.
local Recording = {}

function Recording.Server(check, player)
	local tool = Instance.new("Tool")
	check.Make("Part", { Name = "Handle" }, tool)
	tool.Parent = player.Backpack
	local humanoid = player.Character.Humanoid
	check.Meet()
	humanoid:EquipTool(tool)
	check.Meet()
	check.Meet()
	humanoid:UnequipTools()
	check.Meet()
end

function Recording.Client(check, player)
	local character = player.Character
	local function countTracks()
		check.Frames(60)
		return #character.Humanoid.Animator:GetPlayingAnimationTracks()
	end
	check.Differs("the tracks that an idle character plays", countTracks(), { Recorded = 1, Ours = 0 })
	check.Meet()
	check.Meet()
	check.Differs("the tracks while it holds a tool", countTracks(), { Recorded = 2, Ours = 0 })
	local shoulder = character:FindFirstChild("RightShoulder", true) or character.Torso["Right Shoulder"]
	local _, radians = shoulder.Transform:ToAxisAngle()
	check.Differs("the degrees by which it lifts that arm", math.round(math.deg(radians)), { Recorded = 89, Ours = 0 })
	check.Meet()
	check.Meet()
	check.Differs("the tracks once the tool is put away", countTracks(), { Recorded = 1, Ours = 0 })
end

return Recording
