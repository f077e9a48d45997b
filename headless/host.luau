-- Runs a module that roblox-ts compiled as a package, from files: `lune run host.luau MODULE ARGUMENTS...`.
local fs = require("@lune/fs")
local luau = require("@lune/luau")
local process = require("@lune/process")

local lune = {
	folder = string.match(string.gsub(debug.info(1, "s"), "\\", "/"), "^(.*)/"),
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
		utf8 = utf8,
		vector = vector,
	},
}

local function scriptAt(path: string)
	local parent = string.match(path, "^(.*)[/\\]")
	return { path = path, Parent = parent and scriptAt(parent) }
end

local runtime = {}
local loaded = {}

function runtime.import(_importer, start, ...: string)
	local path = table.concat({ start.path, ... }, "/")
	if loaded[path] == nil then
		local script = scriptAt(path)
		-- Locals, since a custom environment would turn off Luau's fast paths.
		local source = "local script, _G, lune = ...; " .. fs.readFile(`{path}.luau`)
		local chunk = luau.load(source, { debugName = `=lune:{string.match(path, "[^/\\]*$")}` })
		loaded[path] = chunk(script, { [script] = runtime }, lune) or true
	end
	return loaded[path]
end

runtime.import(nil, scriptAt(process.args[1]))
