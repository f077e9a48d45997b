--!strict
local DataStoreService = game:GetService("DataStoreService")

export type Store = { UpdateAsync: (self: any, key: string, transform: (any) -> any) -> ...any }

return function(name: string): Store
	if game.GameId ~= 0 then
		return DataStoreService:GetDataStore(name) :: any
	end

	warn("This place is not published, so profiles are kept in memory and are lost when it closes.")
	local values = {}
	return {
		UpdateAsync = function(_, key, transform)
			values[key] = transform(values[key]) or values[key]
		end,
	}
end
