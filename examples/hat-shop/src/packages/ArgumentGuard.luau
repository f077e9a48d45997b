return {
	register = function(_config, _root, context)
		context:Register("middleware", "oneString", function(_player, argument)
			return if typeof(argument) == "string" then nil else "bad request"
		end)
	end,
}
