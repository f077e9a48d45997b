-- The build makes each folder one ModuleScript, which returns a function for each of its files. This runs a file when it
-- is first imported. No file's top level may yield once the library has loaded, or two threads could each run it.
local library = script.Parent

local lazy = {}
local folders = {}
local exports = { lazy = lazy }
local loadListeners = {}

-- By the name of a folder at any depth. See delivery/late-parts.
lazy.latePartByFolder = {
	messages = "Messages",
	saved = "Messages",
	manifest = "Planner",
	plan = "Planner",
	planning = "Planner",
	compat = "Planner",
	testing = "Planner",
}

local function requireFolder(path)
	local folder = library
	for name in string.gmatch(path, "[^/]+") do
		local part = lazy.latePartByFolder[name]
		-- Only the copy that the server makes for clients has this attribute.
		local size = part and library:GetAttribute(part)
		if size then
			lazy.importLazily("delivery/late-parts").awaitLatePart(part, size)
		end
		folder = folder:WaitForChild(name)
	end
	folders[path] = require(folder)
	for _, listener in loadListeners[path] or {} do
		listener()
	end
	return folders[path]
end

local function import(path)
	if exports[path] == nil then
		local folder, name = string.match(path, "^(.*)/(.*)$")
		local files = folders[folder] or requireFolder(folder)
		-- Another thread may have run the file while this one waited for the folder.
		if exports[path] == nil then
			exports[path] = files[name](library, import)
		end
	end
	return exports[path]
end
lazy.importLazily = import

function lazy.whenFolderLoaded(path, listener)
	if folders[path] then
		listener()
	else
		loadListeners[path] = loadListeners[path] or {}
		table.insert(loadListeners[path], listener)
	end
end

-- In Luau, since roblox-ts turns `...` into an array, which can lose what follows a nil.
function lazy.lazyFunction(path, key)
	local target
	return function(...)
		target = target or import(path)[key]
		return target(...)
	end
end

return lazy
