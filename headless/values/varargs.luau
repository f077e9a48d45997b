-- roblox-ts turns `...` into an array, which can lose what follows a nil. These keep the count.
local varargs = { pack = table.pack }

local function spread(values)
	return table.unpack(values, 1, values.n)
end

function varargs.apply(callback, arguments)
	return table.pack(callback(spread(arguments)))
end

function varargs.applyAfter(callback, first, arguments)
	return table.pack(callback(first, spread(arguments)))
end

function varargs.prepend(first, values)
	return table.pack(first, spread(values))
end

function varargs.rest(values)
	return table.pack(table.unpack(values, 2, values.n))
end

function varargs.variadic(body)
	return function(...)
		local results = body(table.pack(...))
		if results then
			return spread(results)
		end
	end
end

function varargs.packingUnless(count, plain, body)
	return function(...)
		if select("#", ...) == count then
			return plain(...)
		end
		return (body(table.pack(...)))
	end
end

function varargs.convertFirst(convert, callback)
	return function(first, ...)
		return callback(convert(first), ...)
	end
end

function varargs.guarded(callback, onError)
	return function(...)
		return select(2, xpcall(callback, onError, ...))
	end
end

return varargs
