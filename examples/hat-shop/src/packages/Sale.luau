-- A package in one module. It offers a discount by name, and does not know who uses it.
return {
	register = function(config, _root, context)
		context:Register("discount", "sale", function(price: number): number
			return math.ceil(price * (100 - config.PercentOff) / 100)
		end)
	end,
}
