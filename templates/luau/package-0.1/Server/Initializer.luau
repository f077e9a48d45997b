-- Nothing under Server reaches a client.
local greet = require(script.Parent.Parent.Shared.Greet)

local Initializer = {}

-- Hooks take a dot, not a colon.
function Initializer.Init(_root, _packages, context)
	print(greet(context.Config.Greeting, context.Name))
end

return Initializer
