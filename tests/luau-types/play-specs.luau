local Lading = require(game.ReplicatedStorage.Lading)

return function(play: Lading.Play, button: GuiButton, part: BasePart)
	local server = play({ Settings = { Packages = { Shop = { Price = 5 } } }, DataStores = { Profiles = { a = 1 } } })
	local ann = server:Join({ Name = "Ann", Latency = 0.1 })
	ann:Click("Buy")
	ann:Click(button)
	ann:MoveTo(part)
	ann:MoveTo(Vector3.new(1, 2, 3))
	ann:Purchase(1):DeliverAgain()
	server:FailDataStores({ Seconds = 5 })
	server:Restart():Crash():Join({ UserId = ann.UserId }):WaitForText("40 coins", 20)

	local function count(_game: DataModel): (number, string)
		return 1, "one"
	end
	local _amount: number, _word: string = server:Run(count)
	local _wrong: string = ann:Run(count) -- refused

	server:Join({ UserId = "7" }) -- refused
	server:Click("Buy") -- refused
	ann:Restart() -- refused
	ann:MoveTo("Pad") -- refused
	ann:WaitForText(40) -- refused
	play({ Published = "no" }) -- refused
end
