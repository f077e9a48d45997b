-- Stands for four recordings, which differ in Workspace's settings. The target radius here is 256.
local Recording = {}

local ELSEWHERE = Vector3.new(6000, 5, 0)
local REQUESTED = Vector3.new(-3000, 5, 0)

local function build(check, player)
	local function part(name, x, parent, properties)
		local made = check.Make("Part", properties or {})
		made.Name, made.Anchored, made.Position = name, true, Vector3.new(x, 5, 20)
		made.Parent = parent or workspace.Probes
		return made
	end
	local function model(name, mode, places)
		local made = check.Make("Model", { Name = name, ModelStreamingMode = mode })
		for _, x in places do
			made.PrimaryPart = part(`At{x}`, x, made)
		end
		made.Parent = workspace.Probes
		return made
	end
	local near, far = part("Near", 224), part("Far", 384)
	part("Long", 700, nil, { Size = Vector3.new(1000, 2, 2) })
	check.Make("ObjectValue", { Name = "ToNear", Value = near }, game.ReplicatedStorage)
	check.Make("ObjectValue", { Name = "ToFar", Value = far }, game.ReplicatedStorage)
	check.Make("WeldConstraint", { Part0 = near, Part1 = far }, near)
	model("Straddling", "Atomic", { 40, 3000 })
	model("Distant", "Atomic", { 1600, 1700 })
	model("Lasting", "Persistent", { 4000 })
	model("Own", "PersistentPerPlayer", { 4000 }):AddPersistentPlayer(player)
	model("Others", "PersistentPerPlayer", { 4000 })
	check.Make("Folder", { Name = "Notes" }, model("Plain", "Default", { 3000 }))
	local farHolder = part("FarHolder", 3000)
	part("NearInside", 10, farHolder)
	check.Make("Decal", {}, farHolder)
	part("FarInside", 3000, part("NearHolder", 10))
	part("ByRequest", REQUESTED.X + 64)
	part("PastRequest", REQUESTED.X + 250)
	return part("Beacon", ELSEWHERE.X)
end

function Recording.Server(check, player)
	local beacon = build(check, player)
	local function showClient()
		check.Frames(30)
		check.Meet()
		check.Meet()
	end
	showClient()
	player:RequestStreamAroundAsync(REQUESTED)
	check.Meet()
	task.wait(5)
	showClient()
	player.ReplicationFocus = beacon
	showClient()
	player.ReplicationFocus = nil
	showClient()
end

function Recording.Client(check)
	local probes = workspace.Probes
	local function has(name)
		return probes:FindFirstChild(name) ~= nil
	end
	local function inside(name)
		return check.Names(probes[name]:GetChildren())
	end
	check.Agrees("at Loaded a client has what is no part, and no parts", check.Names(_G.atLoaded), "Label")

	check.Meet()
	check.Agrees("a part within the target radius comes", has("Near"), true)
	check.Agrees("one beyond it does not, though it is welded to that", has("Far"), false)
	check.Agrees("a long part comes by its nearer end", has("Long"), true)
	check.Agrees("an atomic model comes whole if any of it is near", inside("Straddling"), "At3000 At40")
	check.Agrees("a far atomic model does not come at all", has("Distant"), false)
	check.Agrees("a persistent model comes from afar", inside("Lasting"), "At4000")
	check.Agrees("a model comes that is persistent for this player", has("Own"), true)
	check.Agrees("one that is persistent for others does not", has("Others"), false)
	check.Agrees("a far plain model comes without its parts", inside("Plain"), "Notes")
	check.Agrees("its PrimaryPart is nil", probes.Plain.PrimaryPart, nil)
	check.Agrees("a near part brings the far part that holds it", inside("FarHolder"), "Decal NearInside")
	check.Agrees("a near part does not bring a far one that it holds", inside("NearHolder"), "")
	check.Agrees("a reference to a far part is nil", game.ReplicatedStorage.ToFar.Value, nil)
	local near, log = probes.Near, check.Log()
	near.Transparency = 0.5
	log.On(near.Destroying, "Destroying")
	log.On(near.AncestryChanged, "AncestryChanged")
	check.Meet()

	check.Meet()
	check.Agrees("what is close to a request is there when that returns", has("ByRequest"), true)
	check.Agrees("a request does not reach as far as the target radius", has("PastRequest"), false)
	check.Meet()
	check.Agrees("what a request brought may go after 5 s", has("ByRequest"), false)
	check.Meet()

	check.Meet()
	check.Agrees("a ReplicationFocus brings what is around it", has("Beacon"), true)
	check.Differs(
		"whether a far part stays, unless StreamOutBehavior is Opportunistic",
		has("Near"),
		{ Recorded = true, Ours = false }
	)
	check.Agrees("a part that goes is not destroyed", log.Take(), "AncestryChanged")
	check.Agrees("a reference to it stays", game.ReplicatedStorage.ToNear.Value, near)
	check.Agrees("a persistent model stays", has("Lasting"), true)
	check.Meet()

	check.Meet()
	check.Agrees("what comes back is the same instance", probes:FindFirstChild("Near"), near)
	check.Agrees("it has lost the client's own change", near.Transparency, 0)
	check.Meet()
end

return Recording
