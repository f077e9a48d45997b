--!strict
-- A play spec boots the whole game. Its players can also Click, Type, MoveTo and WaitForText.
local Lading = require(game.ReplicatedStorage.Lading)

return function(play: Lading.Play)
	it("greets a player who joins", function()
		local server = play({ Settings = { Packages = { ["__NAME__"] = { Greeting = "Hi" } } } })
		local ann = server:Join({ Name = "Ann" })
		expect(ann:Import("__NAME__").Welcome).to.equal("Hi, Ann!")
	end)
end
