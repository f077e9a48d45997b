import { luauPackage, type Files } from "../support/files.mjs";

/** What must stay text, wherever a game puts it. */
export const MARKUP = `</script><!--<script><b id=made>&amp;"'\u2028`;

const NET = `local Lading = require(game.ReplicatedStorage.Lading)
local S = Lading.Schema
return Lading.Messages(script, {
	Buy = Lading.ToServer(S.struct({ Item = S.string(16), Count = S.integer(0, 9) })),
	Price = Lading.Request(S.string(16), S.integer(0, 99)),
	Sold = Lading.ToClient(S.string(16)),
	Till = Lading.State(S.struct({ Coins = S.integer(0, 999), Keeper = S.string(8) }), { Coins = 0, Keeper = "Kim" }),
	Stock = Lading.StateMap(S.string(16), S.integer(0, 9), 4),
})`;

const SERVER = `local Net = require(script.Parent.Parent.Shared.Net)
local store = game:GetService("DataStoreService"):GetDataStore("Sales")
return { Init = function(_, _, context)
	Net.Price:Handle(context, function() return 7 end)
	Net.Buy:On(context, function(_, order)
		assert(order.Count > 0, "an order for nothing")
		Net.Till:Update(function(till) till.Coins += 7 end)
		Net.Stock:Set(order.Item, 3)
		Net.Sold:Broadcast(order.Item)
		print("sold", math.random(1000))
		pcall(store.SetAsync, store, "Last", { Count = order.Count })
	end)
	context:Remote("Wave").OnServerEvent:Connect(function() end)
end }`;

const CLIENT = `local Net = require(script.Parent.Parent.Shared.Net)
local function add(className, parent, properties)
	local made = Instance.new(className)
	for name, value in properties do made[name] = value end
	made.Parent = parent
	return made
end
return { Init = function(_, _, context)
	local screen = add("ScreenGui", nil, { ResetOnSpawn = false, IgnoreGuiInset = true })
	local buy = add("TextButton", screen, {
		Name = "Buy", Text = "Buy", ZIndex = 2, BackgroundColor3 = Color3.fromRGB(0, 128, 0),
		AnchorPoint = Vector2.new(0.5, 0.5), Position = UDim2.fromScale(0.5, 0.5), Size = UDim2.fromOffset(480, 270),
	})
	buy.Activated:Connect(function() Net.Buy:Send({ Item = "Apple", Count = 2 }) end)
	add("Frame", screen, { Name = "Backdrop", Position = UDim2.fromOffset(600, 300), Size = UDim2.fromOffset(720, 480) })
	add("TextLabel", screen, { Name = "Hidden", Visible = false, Size = UDim2.fromOffset(99, 99) })
	local till = add("TextLabel", screen, { Name = "Till", TextSize = 40, Size = UDim2.fromOffset(400, 60) })
	Net.Till:Observe(context, function(value) till.Text = value.Coins .. " coins" end)
	local list = add("ScrollingFrame", screen, {
		Name = "List", Position = UDim2.fromOffset(0, 100), Size = UDim2.fromOffset(300, 200), CanvasSize = UDim2.fromOffset(0, 450),
	})
	add("UIListLayout", list, {})
	for row = 1, 9 do add("TextButton", list, { Name = string.format("Row%d", row), Text = "Row " .. row, Size = UDim2.fromOffset(300, 50) }) end
	add("TextLabel", add("BillboardGui", workspace, { Name = "Sign", Size = UDim2.fromOffset(200, 50) }), {
		Name = "Notice", Text = "Open", Size = UDim2.fromScale(1, 1),
	})
	screen.Parent = game.Players.LocalPlayer:WaitForChild("PlayerGui")
end }`;

const SPEC = `local MARKUP = [[${MARKUP}]]
local function tillOf(game) return game.Players.LocalPlayer.PlayerGui.ScreenGui.Till.Text end
return function(play)
	it("sells", function()
		local server = play()
		local ann, bob = server:Join({ Name = "Ann" }), server:Join({ Name = "Bob" })
		ann:Click("Buy")
		server:WaitUntil(function() return ann:Run(tillOf) == "7 coins" end)
		server:Wait(1)
		ann:Send("Stall.Price", "Apple")
		bob:Fire("Wave", 1, nil, { ann })
		bob:Click("Row 9")
		server:FailDataStores()
		assert(not pcall(bob.WaitForText, bob, "Nothing", 0))
		bob:Click("Buy")
		server:Wait(2)
		server:NewServer():Join({ Name = "Cy" })
		server:Freeze(60)
		ann:WaitForText("99 coins", 1)
	end)
	it("shows " .. MARKUP, function()
		play():Join():Run(function(game)
			local screen = game.Players.LocalPlayer.PlayerGui.ScreenGui
			screen.Till.Name, screen.Buy.Text = MARKUP, MARKUP
			screen.List.Row1.RichText, screen.List.Row1.Text = true, "<b>Bold</b> &lt;i&gt;"
			screen.List.Row2.Text = "caf\\u{e9} \\xff!"
			screen.List.Row3.Text = string.rep("\\u{20ac}", 5000)
			for line = 1, 1500 do print(line) end
			task.spawn(error, MARKUP)
		end, setmetatable({}, { __tostring = function() error("the recorder ran a metamethod") end }))
	end)
	it("explores", function() play():Explore({ Steps = 30, Players = 1 }) end)
	describe("with a hook", function()
		beforeEach(function() play():Join():Click("Sell") end)
		it("never begins", function() end)
	end)
	it("passes", function() play():Join():WaitForText("0 coins") end)
end`;

export const GAME: Files = {
	...luauPackage("Stall", { server: SERVER, client: CLIENT }),
	"Packages/Stall/Shared/Net.luau": NET,
	"Packages/Stall/Stall.play.spec.luau": SPEC,
};
