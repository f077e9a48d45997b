-- Run by count-members.mts under the engine's host, which gives it `lune`. Prints whether each member works.
local import = lune.importBundled
local behaviourOf = import("api/behaviour").behaviourOf
local withMembers = import("datatypes/Vector3").withMembers
local json = import("values/json")

type Kind = "method" | "event" | "callback" | "property" | "optional"

local request = json.decodeJson(lune.fs.readFile(lune.process.args[2]))
local session = import("game").Game.new({})
local side = session:join().side
local globals = side.globals
session:advance(1)

local function sampleOf(className: string)
	local class = import("tree/class-info").findClass(className)
	if className == "Tween" then
		local tweens = globals.game:GetService("TweenService")
		return import("tree/node-of").nodeOf(tweens:Create(globals.workspace, globals.TweenInfo.new(), {}))
	end
	return if className == "DataModel"
		then side.root
		elseif className == "Player" then side.localPlayer
		elseif class.isService then side:service(className)
		else side:create(className)
end

local function canRead(holder: unknown, name: string, kind: Kind): boolean
	local succeeded, value = pcall(function()
		return (holder :: { [string]: unknown })[name]
	end)
	return succeeded and (value ~= nil or kind == "optional")
end

local works: { [string]: boolean } = {}

for _, className in request.classes do
	local node = sampleOf(className)
	for _, owner in node.info.lineage do
		for name, kind: Kind in request.members[owner] or {} do
			local key = `{owner}.{name}`
			-- A method that is not implemented can be read, and throws when it is called.
			local answers = if kind == "method"
				then behaviourOf(node.info).methods[name] ~= nil
				elseif kind == "callback" then node.info:kindOf(name) == "callback"
				else canRead(node:expose(), name, kind)
			works[key] = works[key] ~= false and answers
		end
	end
end

for _, datatype in request.datatypes do
	local library = globals[datatype]
	local sample = if datatype == "DateTime"
		then library.now()
		elseif datatype == "BrickColor" then library.Red()
		else library.new()
	for name, kind: Kind in request.members[datatype] do
		works[`{datatype}.{name}`] = canRead(withMembers(sample), name, kind) or canRead(sample, name, kind)
	end
	for name, kind: Kind in request.members[`{datatype}Constructor`] or {} do
		works[`{datatype}.{name}`] = works[`{datatype}.{name}`] ~= false and canRead(library, name, kind)
	end
end

print(json.encodeJson(works))
