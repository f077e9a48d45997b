-- Runs a module that roblox-ts compiled as a package, from files: `lune run host.luau MODULE ARGUMENTS...`.
local fs = require("@lune/fs")
local luau = require("@lune/luau")
local process = require("@lune/process")

local openCompileCache = require("./compile-cache")

local lune = {
	fs = fs,
	luau = luau,
	process = process,
	roblox = require("@lune/roblox"),
	serde = require("@lune/serde"),
	stdio = require("@lune/stdio"),
	task = require("@lune/task"),
	-- Listed one by one, since `getfenv` would turn off the fast paths of all the engine's code.
	pureGlobals = {
		assert = assert,
		error = error,
		gcinfo = gcinfo,
		ipairs = ipairs,
		newproxy = newproxy,
		next = next,
		pairs = pairs,
		pcall = pcall,
		rawequal = rawequal,
		rawget = rawget,
		rawlen = rawlen,
		rawset = rawset,
		select = select,
		setmetatable = setmetatable,
		tonumber = tonumber,
		tostring = tostring,
		type = type,
		unpack = unpack,
		xpcall = xpcall,
		bit32 = bit32,
		buffer = buffer,
		string = string,
		table = table,
		vector = vector,
	},
}

-- Game code needs a `math` of its side's own, for `random`. Luau only inlines `math.floor` and the rest from the global or
-- from `local math = math or other`, and it reads a global once, at the load. So the global is false for that moment.
function lune.loadWithoutMath(bytecode: string, options: luau.LoadOptions)
	local library = math
	math = false
	local loaded, chunk = pcall(luau.load, bytecode, options)
	math = library
	return if loaded then chunk else error(chunk, 0)
end

function lune.isOwnEnvironment(environment: { [string]: unknown }): boolean
	return rawequal(rawget(environment, "_G"), _G)
end

-- Roblox has compiled a game before the game starts, so compiling must not count against a script's timeout.
local secondsOffTheClock = 0

function lune.scriptClock(): number
	return os.clock() - secondsOffTheClock
end

function lune.offTheClock<T>(work: () -> T): T
	local began = lune.scriptClock()
	local result = work()
	secondsOffTheClock = os.clock() - began
	return result
end

local function scriptAt(path: string)
	local parent = string.match(path, "^(.*)[/\\]")
	return { path = path, Parent = parent and scriptAt(parent) }
end

-- Reading a file yields, which a game's thread must not. So the build bundles the engine's sources, as
-- `path\0source\0...`, and each is compiled when it is first needed.
local folder = string.match(string.gsub(debug.info(1, "s"), "\\", "/"), "^(.*)/")
local bundled = {}
local pieces = string.split(fs.readFile(`{folder}/modules.bundle`), "\0")
for index = 1, #pieces - 1, 2 do
	bundled[pieces[index]] = pieces[index + 1]
end

local cache = openCompileCache(process.env.HEADLESS_COMPILE_CACHE, `{_VERSION} {bundled.hash}`)
lune.remember, lune.saveRemembered = cache.remember, cache.save

local runtime = {}
local loaded = {}

-- The modules that a write of a property goes through. Machine code takes a third off the time of a write, but machine
-- code of the whole engine would triple the time to start.
local HOT_MODULES = {
	"api/convert",
	"api/proxy",
	"datatypes/UDim",
	"datatypes/UDim2",
	"movement/triggers",
	"network/replicator",
	"network/value-sender",
	"tree/node",
	"values/datatype",
	"values/userdata",
	"values/varargs",
}

-- Of these modules, a write goes through only a few functions.
local HOT_FUNCTIONS = {
	["datatypes/CFrame"] = { "cframe", "fromCoordinates", "isSameFrame", "toWorld" },
	["network/writes"] = { "applyBatch" },
	["screen/layout"] = { "noteGuiChanged" },
	["space/parts"] = { "moveWithJoints" },
}

local function markAsNative(source: string, functionNames: { string }): string
	for _, name in functionNames do
		local at = string.find(source, `local function {name}(`, 1, true) or error(`No function is named {name}`)
		source = `{string.sub(source, 1, at - 1)}@native {string.sub(source, at)}`
	end
	return source
end

local function run(path: string, source: string, isHot: boolean)
	local script = scriptAt(path)
	-- Locals, since a custom environment would turn off Luau's fast paths.
	local text = "local script, _G, lune = ...; " .. source
	local bytecode = cache.remember(`engine {text}`, function()
		return luau.compile(text, { optimizationLevel = 2 })
	end)
	local chunk = luau.load(bytecode, { debugName = `=lune:{string.match(path, "[^/\\]*$")}`, codegenEnabled = isHot })
	return chunk(script, { [script] = runtime }, lune) or true
end

function lune.importBundled(name: string)
	if loaded[name] == nil and bundled[name] then
		loaded[name] = lune.offTheClock(function()
			local source = markAsNative(bundled[name], HOT_FUNCTIONS[name] or {})
			return run(`headless/{name}`, source, HOT_FUNCTIONS[name] ~= nil or table.find(HOT_MODULES, name) ~= nil)
		end)
	end
	return loaded[name]
end

function runtime.import(_importer, start, ...: string)
	local path = table.concat({ start.path, ... }, "/")
	local name = string.match(`/{path}`, ".*[/\\]headless/(.*)$")
	if name and bundled[name] then
		return lune.importBundled(name)
	end
	loaded[path] = loaded[path] or run(path, fs.readFile(`{path}.luau`), false)
	return loaded[path]
end

function lune.importBeside(script, name: string)
	return runtime.import(nil, script.Parent, name)
end

runtime.import(nil, scriptAt(process.args[1]))
cache.save()
