--!strict
local Lading = require(game.ReplicatedStorage.Lading)

local savingsOf = require(script.Parent["Helpers.spec"].SavingsOf)

local function meet(server: Lading.PlayServer): (Lading.PlayClient, Lading.PlayClient)
	local ann, bob = server:Join({ UserId = 1, Name = "Ann" }), server:Join({ UserId = 2, Name = "Bob" })
	ann:WaitForText("coins")
	bob:WaitForText("coins")
	return ann, bob
end

return function(play: Lading.Play)
	it("moves coins from one player to another", function()
		local ann, bob = meet(play())
		ann:Click("Send Bob a gift")
		ann:WaitForText("90 coins")
		bob:WaitForText("110 coins")
	end)

	it("neither makes nor loses coins, wherever a crash comes", function()
		for writes = 1, 4 do
			local server = play()
			meet(server):Click("Send Bob a gift")
			-- After eleven minutes, the locks of the crashed server have run out.
			server = server:Crash({ AfterWrites = writes, After = 660 })
			local ann, bob = meet(server)
			expect(savingsOf(ann).Coins + savingsOf(bob).Coins).to.equal(200)
		end
	end)
end
