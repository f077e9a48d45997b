--!strict
local Lading = require(game.ReplicatedStorage.Lading)

local greet = require(script.Parent.Parent.Shared.Greet)

return function()
	it("greets by name", function()
		expect(greet("Hi", "Player1")).to.equal("Hi, Player1!")
	end)

	it("starts with the config that it is given", function()
		local package = Lading.Isolate(script.Parent.Parent, { Config = { Greeting = "Hi" } })
		expect(package.Context.Config.Greeting).to.equal("Hi")
		package:Shutdown()
	end)
end
