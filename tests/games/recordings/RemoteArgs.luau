local ReplicatedStorage = game:GetService("ReplicatedStorage")

local twice = { 1 }

-- Each fact, what is sent, and what arrives.
local VALUES = {
	{ "a mixed table loses its keyed part", { 1, 2, name = "x" }, { 1, 2 } },
	{ "a hole in an array stays", { 1, nil, 3 }, { 1, nil, 3 } },
	{ "a gap within an array's length stays", { [1] = 1, [2] = 2, [4] = 4 }, { 1, 2, nil, 4 } },
	{ "sparse numbers become string keys", { [10] = "a", [20] = "b" }, { ["10"] = "a", ["20"] = "b" } },
	{ "zero and negative keys become strings", { [0] = "a", [-1] = "b" }, { ["0"] = "a", ["-1"] = "b" } },
	{ "a key loses its fraction", { [1.5] = "a" }, { ["1"] = "a" } },
	{ "an instance as a key becomes text", { [workspace] = 1 }, { ["<Instance> (Workspace)"] = 1 } },
	{ "a Vector3 as a key becomes text", { [Vector3.new(1, 2, 3)] = 1 }, { ["<Vector3> (1, 2, 3)"] = 1 } },
	{ "digits in a string key stay a string", { ["1"] = "a" }, { ["1"] = "a" } },
	{ "a function is left out", { work = print, count = 1 }, { count = 1 } },
	{ "a table may be named twice", { twice, twice }, { { 1 }, { 1 } } },
	{ "an instance that the receiver lacks leaves a hole", { Instance.new("Part"), workspace }, { nil, workspace } },
	{ "a NUL survives", "a\0b", "a\0b" },
	{ "infinity survives", math.huge, math.huge },
	{
		"datatypes survive",
		{ CFrame.new(1, 2, 3), Enum.Material.Wood, UDim2.new(0.5, 1, 0.25, 2) },
		{ CFrame.new(1, 2, 3), Enum.Material.Wood, UDim2.new(0.5, 1, 0.25, 2) },
	},
}

-- Both sides send the same, and each judges what it gets.
local function exchange(check, direction, send, event)
	local arrived = {}
	event:Connect(function(...)
		local values = table.pack(...)
		table.insert(arrived, if game:GetService("RunService"):IsServer() then table.pack(select(2, ...)) else values)
	end)
	check.Meet()
	for _, case in VALUES do
		send(case[2])
	end
	send(setmetatable({}, {}), 0 / 0, buffer.create(3), nil, nil)
	local cyclic = {}
	cyclic.self = cyclic
	check.Throws(`a cyclic table cannot be sent {direction}`, function()
		send(cyclic)
	end, "tables cannot be cyclic")
	check.Throws(`a boolean key cannot be sent {direction}`, function()
		send({ [true] = 1 })
	end, "Invalid table key type used")
	check.Meet()

	local way = if direction == "to a client" then "from a client" else "from the server"
	for index, case in VALUES do
		check.Agrees(`{case[1]}, {way}`, arrived[index][1], case[3])
	end
	local last = arrived[#VALUES + 1]
	check.Agrees(`a metatable is lost, {way}`, getmetatable(last[1]), nil)
	check.Agrees(`NaN survives, {way}`, tostring(last[2]), "nan")
	check.Agrees(`a buffer survives, {way}`, buffer.len(last[3]), 3)
	check.Agrees(`trailing nils are counted, {way}`, last.n, 5)
end

local Recording = {}

function Recording.Server(check, player)
	local remote = check.Make("RemoteEvent", {}, ReplicatedStorage)
	local call = check.Make("RemoteFunction", {}, ReplicatedStorage)
	local function send(...)
		remote:FireClient(player, ...)
	end
	exchange(check, "to a client", send, remote.OnServerEvent)
	check.Throws("FireServer throws on the server", function()
		remote:FireServer()
	end)
	check.Throws("FireClient needs a Player", function()
		remote:FireClient(workspace)
	end, "player argument must be a Player object")
	check.Throws("a callback cannot be read", function()
		return call.OnServerInvoke
	end, "is a callback member of RemoteFunction")
	check.Accepts("the server may set OnClientInvoke", function()
		call.OnClientInvoke = print
	end)
	check.Differs(
		"InvokeServer on the server",
		check.ResultOf(function()
			return pcall(call.InvokeServer, call)
		end),
		{ Recorded = "never returns", Ours = false }
	)
end

function Recording.Client(check)
	local remote, call = ReplicatedStorage:WaitForChild("RemoteEvent"), ReplicatedStorage:WaitForChild("RemoteFunction")
	local function send(...)
		remote:FireServer(...)
	end
	exchange(check, "to the server", send, remote.OnClientEvent)
	check.Throws("FireAllClients throws on a client", function()
		remote:FireAllClients()
	end)
	check.Throws("OnServerEvent throws on a client", function()
		remote.OnServerEvent:Connect(print)
	end, "can only be used on the server")
	check.Accepts("a client may set OnServerInvoke", function()
		call.OnServerInvoke = print
	end)
end

return Recording
