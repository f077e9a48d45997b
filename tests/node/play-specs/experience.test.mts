// Many servers, places, purchases and days.
import { luauPackage } from "../support/files.mjs";
import { testCases } from "./cases.mjs";

const NET = `local Lading = require(game.ReplicatedStorage.Lading)
local S = Lading.Schema
return Lading.Messages(script, {
	Tip = Lading.ToServer(S.struct({ To = S.instance("Player"), Amount = S.integer(1, 9) })),
	Double = Lading.Request(S.integer(0, 9), S.integer(0, 18)),
	News = Lading.ToClient(S.string(9)),
})`;

const DESK = `local Net = require(script.Parent.Parent.Shared.Net)
local M = { heard = {}, refused = {} }
function M.Init(root, _, context)
	M.mode = root.Settings.Mode
	Net.Tip:On(context, function(player, tip) table.insert(M.heard, \`{player} tips {tip.To} {tip.Amount}\`) end)
	Net.Double:Handle(context, function(_, number) return number * 2 end)
	context:Remote("Say").OnServerEvent:Connect(function(_, ...) M.said = table.pack(...) end)
	context:Remote("Ask", "RemoteFunction").OnServerInvoke = function(player) return player.Name, nil, 3 end
end
return M`;

const ADMIN = `local Net = require(script.Parent.Parent.Shared.Net)
local M = {}
function M.Audience(player) return player.UserId == 7 end
function M.Init(_, _, context)
	Net.Ban:On(context, function(player) M.banner = player.Name end)
	context:OnRefused(function(player) M.refused = player.Name end)
end
return M`;

const PETS = `local Lading = require(game.ReplicatedStorage.Lading)
local S = Lading.Schema
return { saved = Lading.Saved(script, S.struct({ Gems = S.integer(0, 99), Eggs = S.integer(0, 9) }), { Gems = 0, Eggs = 1 }), Init = function() end }`;

const GAME = {
	// Its client never requires Net.
	...luauPackage("Desk", { server: DESK, client: "return { Init = function() end }" }),
	"Packages/Desk/Shared/Net.luau": NET,
	...luauPackage("Admin", { server: ADMIN, client: "return { Init = function() end }" }),
	"Packages/Admin/Shared/Net.luau": `local Lading = require(game.ReplicatedStorage.Lading)
		return Lading.Messages(script, { Ban = Lading.ToServer(Lading.Schema.string(9)) })`,
	...luauPackage("Pets", { server: PETS }),
	"Settings.luau": `return { Mode = "Lobby", DisabledPackages = { "Pets" } }`,
	"Arena/Main.server.luau": `workspace:SetAttribute("Name", "Arena")`,
	"Arena/arena.project.json": JSON.stringify({
		name: "Arena",
		tree: { $className: "DataModel", ServerScriptService: { Main: { $path: "Main.server.luau" } } },
	}),
};

const helpers = `local Market, Teleports = game:GetService("MarketplaceService"), game:GetService("TeleportService")
local Stores, Players = game:GetService("DataStoreService"), game:GetService("Players")
local function read(server, key) return server:Run(function() return (Stores:GetDataStore("Notes"):GetAsync(key)) end) end
local function write(key, value) Stores:GetDataStore("Notes"):SetAsync(key, value) end
local function now(server) return server:Run(function() return os.time() end) end
local function count(server) return server:Run(function() return #Players:GetPlayers() end) end
local function on(client, fn) return client.Server:Run(function() return fn(Players:GetPlayerByUserId(client.UserId)) end) end
local function teleport(client, placeId, data) on(client, function(player)
	local options = Instance.new("TeleportOptions") options.ShouldReserveServer = true options:SetTeleportData(data)
	Teleports:TeleportAsync(placeId, { player }, options) end) end
local SAVING = { Settings = { DisabledPackages = {}, Saved = { Store = "Players" } } }
local function tick(server) local counter = { beats = 0 }
	server:Run(function() task.spawn(function() while task.wait(1) do counter.beats += 1 end end) end) return counter end
local function show(client, text) return client:Run(function()
	local label = Instance.new("TextLabel", Instance.new("ScreenGui", Players.LocalPlayer.PlayerGui))
	label.Parent.ResetOnSpawn, label.Text, label.Size = false, text, UDim2.fromOffset(99, 20) return label end) end`;

const passing = {
	"Date is text or Unix time": `expect(now(play({ Date = "2026-12-24T18:00:00+01:00" }))).to.equal(1798131600)
		expect(now(play({ Date = 5000 }))).to.equal(5000)`,
	"each place has its id, and its own Settings": `local lobby = play({ PlaceId = 10, Settings = { Mode = "Hub" }, Places = { [20] = { Settings = { Mode = "Match" } }, [30] = {} } })
		local match = lobby:NewServer({ PlaceId = 20 })
		expect(lobby:Run(function() return game.PlaceId end)).to.equal(10) expect(lobby:Import("Desk").mode).to.equal("Hub")
		expect(match:Restart():Run(function() return game.PlaceId end)).to.equal(20) expect(match:NewServer():Import("Desk").mode).to.equal("Match")
		expect(lobby:NewServer({ PlaceId = 30 }):Import("Desk").mode).to.equal("Lobby")`,
	"a place may be another Project, even one without Lading": `local ann = play({ Places = { [20] = { Project = "Arena/arena.project.json" } } }):Join()
		teleport(ann, 20) expect(ann:WaitForTeleport().Server:Run(function() return workspace:GetAttribute("Name") end)).to.equal("Arena")`,
	OrderedDataStores: `local top = play({ OrderedDataStores = { Wins = { a = 1, b = 5 } } }):Run(function()
		return Stores:GetOrderedDataStore("Wins"):GetSortedAsync(false, 5):GetCurrentPage()[1] end) expect(top.key).to.equal("b")`,
	"without ApiAccess, it is Studio and data stores refuse": `local server = play({ ApiAccess = false })
		expect(server:Run(function() return game:GetService("RunService"):IsStudio() and game.PlaceId > 0 end)).to.equal(true)
		expect(function() read(server, "a") end).to.throw("Studio access to APIs is not allowed")`,
	"two servers share their stores and their time, and one closes alone": `local other = server:NewServer() local beats = tick(other)
		server:Run(function() write("a", 1) end) expect(read(other, "a")).to.equal(1) expect(now(other)).to.equal(now(server))
		server:Close() expect(ann:IsInGame()).to.equal(false)
		server:Wait(3.5) expect(beats.beats).to.equal(3) expect(server:NewServer():Join().Server).never.to.equal(other)`,
	"a user who joins elsewhere is removed, and the first server learns of it later": `local other = server:NewServer()
		local again = other:Join({ UserId = ann.UserId })
		expect(ann.Server).to.equal(server) expect(again.Server).to.equal(other)
		expect(ann:IsInGame()).to.equal(false) expect(count(server)).to.equal(1)
		server:Join({ UserId = ann.UserId }) expect(again:IsInGame()).to.equal(false) expect(count(server)).to.equal(1)`,
	"After passes before the next server": `local before = now(server) server = server:Restart({ After = 86400 })
		expect(now(server) - before).to.be.near(86400, 5) expect(now(server:Crash({ After = 86400 })) - before).to.be.near(172800, 5)`,
	"AfterWrites crashes between a write and its answer": `local answered = 0
		server:Run(function() task.delay(20, function() for index = 1, 3 do write("k" .. index, index) answered += 1 end end) end)
		server = server:Crash({ AfterWrites = 2 })
		expect(answered).to.equal(1) expect(read(server, "k2")).to.equal(2) expect(read(server, "k3")).to.equal(nil)`,
	"Skip finishes calls, jumps every clock, and runs what fell due once": `local other = server:NewServer() local beats, before, stored = tick(other), now(other)
		server:Run(function() task.spawn(function() write("a", 1) stored = os.time() end) end) server:Skip(365 * 86400)
		expect(stored - before).to.be.near(0, 1) expect(now(other) - before).to.be.near(365 * 86400, 1) expect(beats.beats).to.equal(1)`,
	"Freeze stalls one server, returns at once, and Run waits for the thaw": `local other = server:NewServer() local stalled, going, before = tick(server), tick(other), now(other)
		server:Freeze(20) expect(now(other)).to.equal(before) server:Wait(10.5)
		expect(stalled.beats).to.equal(0) expect(going.beats).to.equal(10) expect(now(server) - before).to.be.near(20, 1)`,
	"a write that fails has landed, or has not": `for _, lands in { false, true } do server:FailDataStores({ Lands = lands })
		expect(server:Run(function() return (pcall(write, tostring(lands), 1)) end)).to.equal(false)
		server:FailDataStores({ Share = 0 }) expect(read(server, tostring(lands)) == 1).to.equal(lands) end`,
	"what a user owns and is lasts across servers": `local bob = server:Join({ Passes = { 5 }, Groups = { [9] = 200 }, Premium = true, LaunchData = "door" })
		expect(on(bob, function(player) return player:GetJoinData().LaunchData end)).to.equal("door")
		on(server:Restart():Join({ UserId = bob.UserId }), function(player)
			expect(Market:UserOwnsGamePassAsync(player.UserId, 5)).to.equal(true) expect(Market:UserOwnsGamePassAsync(player.UserId, 6)).to.equal(false)
			expect(player:GetRankInGroup(9)).to.equal(200) expect(player.MembershipType).to.equal(Enum.MembershipType.Premium) end)`,
	"Saved is laid over what a user has": `local ann = play(SAVING):Join({ Saved = { Pets = { Gems = 5 } } }) ann.Server:Wait(1)
		local saved = ann.Server:Import("Pets").saved local pets = on(ann, function(player) return saved:Get(player) end)
		expect(pets.Gems).to.equal(5) expect(pets.Eggs).to.equal(1)`,
	"seeded values outlast a crash that comes at once": `local ann = play(SAVING):Join({ Saved = { Pets = { Gems = 5 } } })
		local again = ann.Server:Crash({ After = 3600 }):Join({ UserId = ann.UserId }) again.Server:Wait(2)
		local saved = again.Server:Import("Pets").saved
		expect(on(again, function(player) return saved:Get(player).Gems end)).to.equal(5)`,
	"someone new does not get the name of a user who has a positive id": `local fresh = play() fresh:Join({ UserId = 1 })
		expect(fresh:Join().Name).to.equal("Player2")`,
	"a prompt is accepted or declined": `local receipts = {}
		server:Run(function() Market.ProcessReceipt = function(receipt) table.insert(receipts, receipt.ProductId) return Enum.ProductPurchaseDecision.PurchaseGranted end end)
		on(ann, function(player) task.delay(2, Market.PromptProductPurchase, Market, player, 3) end) expect(ann:DeclinePrompt().Kind).to.equal("Product")
		ann:Run(function() Market:PromptProductPurchase(Players.LocalPlayer, 4) end) expect(ann:AcceptPrompt().Id).to.equal(4)
		server:Wait(2) expect(table.concat(receipts)).to.equal("4")
		on(ann, function(player) Market:PromptGamePassPurchase(player, 5) end) expect(ann:AcceptPrompt().Kind).to.equal("Pass")
		expect(on(server:Restart():Join({ UserId = ann.UserId }), function(player) return Market:UserOwnsGamePassAsync(player.UserId, 5) end)).to.equal(true)`,
	"a teleport arrives with its data": `local ann = play({ Places = { [20] = {} } }):Join() teleport(ann, 20, { Map = "Ice" })
		local there = ann:WaitForTeleport() expect(there.Name).to.equal(ann.Name) expect(there.Server).never.to.equal(ann.Server)
		expect(on(there, function(player) return player:GetJoinData().TeleportData.Map end)).to.equal("Ice")
		local match = there.Server there:Leave() match:Wait(60) expect(count(match)).to.equal(0)`,
	"a teleport's server closes when it is empty, if the spec never asked for it": `local server = play({ Places = { [20] = {} } }) local ann = server:Join() teleport(ann, 20)
		local there = ann:WaitForTeleport() there:Leave() server:Wait(60) expect(function() count(there.Server) end).to.throw("has ended")`,
	"Send sends and calls what the client's own code never does": `ann:Send("Desk.Tip", { To = server:Join(), Amount = 3 })
		expect(ann:Send("Desk.Double", 4)).to.equal(8) expect(server:Import("Desk").heard[1]).to.equal("Player1 tips Player2 3")`,
	"Send reaches the server from outside an Audience, and is refused there": `local admin = server:Import("Admin") ann:Send("Admin.Ban", "Bob") server:Wait(2)
		expect(admin.banner).to.equal(nil) expect(admin.refused).to.equal("Player1")
		server:Join({ UserId = 7 }):Send("Admin.Ban", "Bob") server:Wait(1) expect(admin.banner).to.equal("Player7")`,
	"Fire keeps nils, finds instances on its client, and returns an answer": `ann:Fire("Say", 1, nil, { workspace }, nil)
		local name, gap, three = ann:Fire("Ask") expect(name).to.equal("Player1") expect(gap).to.equal(nil) expect(three).to.equal(3)
		local said = server:Import("Desk").said expect(said.n).to.equal(4) expect(said[3][1]).to.equal(server:Run(function() return workspace end))`,
	Chat: `local said on(ann, function(player) player.Chatted:Connect(function(text) said = text end) end)
		ann:Chat("hello") expect(server:WaitUntil(function() return said end)).to.equal("hello")`,
	WaitForNoText: `local label = show(ann, "Loading") ann:Run(function() task.delay(3, function() label.Visible = false end) end)
		ann:WaitForNoText("Loading") expect(label.Visible).to.equal(false)`,
};

const failing: Record<string, [string, RegExp]> = {
	"a date that is none": [
		`play({ Date = "24/12/2026" })`,
		/^Date, in play, must be Unix time in seconds, or a date such as/,
	],
	"a date in milliseconds": [`play({ Date = 1798131600000 })`, /^Date, in play, must be Unix time in seconds/],
	"a PlaceId of 0": [`play({ PlaceId = 0 })`, /^PlaceId, in play, must be an id/],
	"places by name": [`play({ Places = { Match = {} } })`, /^A key of Places must be an id.*"Match"/],
	"settings that stand bare in a place": [
		`play({ Places = { [2] = { App = "Match" } } })`,
		/^Places\[2\] has no option App\. It has Project, Settings/,
	],
	"a Project that is not there": [
		`play({ Places = { [2] = { Project = "no.project.json" } } })`,
		/^The Project "no.project.json" cannot be played: .* does not exist/,
	],
	"a fraction in an ordered store": [
		`play({ OrderedDataStores = { Wins = { a = 0.5 } } })`,
		/^OrderedDataStores\.Wins\.a must be a whole number/,
	],
	"a wrong ApiAccess": [`play({ ApiAccess = "no" })`, /^ApiAccess, in play, must be true or false/],
	"a server of an unknown place": [`server:NewServer({ PlaceId = 20 })`, /^This play has no place 20\. Add it/],
	"a second Close": [`server:Close() server:Close()`, /^That server has ended/],
	"AfterWrites in a Restart": [
		`server:Restart({ AfterWrites = 1 })`,
		/^Restart has no option AfterWrites\. It has After/,
	],
	"writes that never come": [
		`server:Crash({ AfterWrites = 1 })`,
		/^Waited 600 s for 1 more data store write, to crash after/,
	],
	"a skip backwards": [`server:Skip(-1)`, /^The time to skip must be a number of seconds, but is -1/],
	"endless skipping": [`while true do server:Skip(1e9) end`, /^A play can skip up to 1000 years in all/],
	"a freeze without a time": [`server:Freeze()`, /^The time to freeze for must be a number of seconds, but is nil/],
	"a wrong Lands": [`server:FailDataStores({ Lands = 1 })`, /^Lands, in FailDataStores, must be true or false/],
	"passes as a set": [`server:Join({ Passes = { [55] = true } })`, /^Passes, in Join, must be a list/],
	"a rank that is too high": [
		`server:Join({ Groups = { [9] = 256 } })`,
		/^Groups\[9\] must be a whole number from 0 to 255/,
	],
	"a wrong Premium": [`server:Join({ Premium = 1 })`, /^Premium, in Join, must be true or false/],
	"a table as LaunchData": [`server:Join({ LaunchData = {} })`, /^LaunchData, in Join, must be some text/],
	"a saved part that is misspelt": [
		`play(SAVING):Join({ Saved = { Pet = {} } })`,
		/^No running package has a Saved named "Pet".*"Pets"/,
	],
	"Saved in a game that saves nothing": [`server:Join({ Saved = {} })`, /It needs at least a Store/],
	"a prompt that never comes": [
		`ann:AcceptPrompt()`,
		/^Waited for Player1 to accept a purchase prompt, but the game has shown none/,
	],
	"a teleport that never comes": [
		`ann:WaitForTeleport(2)`,
		/^Waited 2 s for a teleport of Player1, but the game began none/,
	],
	"a teleport to an unknown place": [
		`teleport(ann, 20) ann:WaitForTeleport()`,
		/^Player1 was teleported to place 20, which this play lacks/,
	],
	"the client from before a teleport": [
		`teleport(ann, 1) ann:WaitForTeleport() ann:Leave()`,
		/Use the client that WaitForTeleport returns/,
	],
	"an error on another server": [
		`server:NewServer():Run(function() task.spawn(error, "boom") end)`,
		/^An error on server 2: boom/,
	],
	"a message that is not declared": [
		`ann:Send("Desk.Tipp")`,
		/no such message.* Admin\.Ban, Desk\.Double, Desk\.Tip/,
	],
	"a message that goes the other way": [
		`ann:Send("Desk.News", "x")`,
		/Desk\.News is a ToClient, which only the server sends/,
	],
	"a value that does not fit": [`ann:Send("Desk.Double", 10)`, /Double.*\b9\b/],
	"a remote that is not there": [`ann:Fire("Sey")`, /the client has no such remote\. It has .*\.Say/],
	"an instance that the client lacks": [`ann:Fire("Say", script)`, /has not reached the client/],
	"a message too long to chat": [`ann:Chat(string.rep("a", 201))`, /^The chat bar takes up to 200 characters/],
	"text that stays": [
		`show(ann, "Loading") ann:WaitForNoText("Loading", 1)`,
		/^Waited 1 s for Player1 to stop seeing "Loading"/,
	],
};

await testCases(GAME, { helpers, passing, failing });
