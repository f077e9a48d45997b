-- In Luau, since roblox-ts turns `...` into an array, which can lose what follows a nil.
local runtime = _G[script]
local library = script.Parent.Parent

local lazy = {}

function lazy.importLazily(folder, name)
	-- With this module for the importer, the runtime would take a lazy module that imports it for a cycle.
	return runtime.import({}, library, folder, name)
end

function lazy.lazyFunction(folder, name, key)
	local target
	return function(...)
		target = target or lazy.importLazily(folder, name)[key]
		return target(...)
	end
end

return lazy
