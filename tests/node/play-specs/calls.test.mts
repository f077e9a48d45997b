import { testCases } from "./cases.mjs";
import { GAME } from "./game.mjs";

const READ = `local function read(server, key) return server:Run(function(game)
	return (game:GetService("DataStoreService"):GetDataStore("Notes"):GetAsync(key)) end) end
local function now(side) return side:Run(function() return time() end) end
local gone = setmetatable({}, { __mode = "v" })`;

const PASSING: Record<string, string> = {
	"Click takes a part of a text, or a button": `ann:Click("Wave") ann:WaitForText("Heard Wave at all")
		ann:Click(ann:Import("Desk").button) server:WaitUntil(function() return #server:Import("Desk").heard == 2 end)`,
	"Click waits for its button": `ann:Click("Late") expect(now(server) > 3).to.equal(true)`,
	"Type and Press": `ann:Type("Your name", "Ann") ann:WaitForText("Heard Ann true")
		ann:Press(Enum.KeyCode.E) ann:WaitForText("Heard E") ann:Press("F") ann:WaitForText("Heard F")`,
	"MoveTo and Trigger": `local pad = server:Run(function() return workspace.Pad end) local desk = server:Import("Desk")
		ann:MoveTo(Vector3.new(50, 3, 0)) expect(desk.touched).to.equal(nil)
		ann:MoveTo(pad) expect(desk.touched).to.equal(true)
		ann:Trigger(pad.ProximityPrompt) expect(desk.triggered).to.equal("Player1")`,
	"WalkTo, ClickAt, Jump and Hold": `local pad = server:Run(function() return workspace.Pad end)
		local function root() return server:Run(function() return workspace.Player1.HumanoidRootPart.Position end) end
		ann:ClickAt(pad) expect(ann:Run(function() return game.Players.LocalPlayer:GetMouse().Target.Name end)).to.equal("Pad")
		ann:Hold(Enum.KeyCode.W, 1) expect(root().X).to.be.near(16, 0.5)
		ann:Jump() server:Wait(0.3) expect(root().Y > 9).to.equal(true)
		ann:WalkTo(pad) expect(server:Import("Desk").touched).to.equal(true)`,
	"an open receipt comes again at the next purchase, and any when asked": `local desk = server:Import("Desk")
		expect(pcall(ann.Purchase, ann, 1)).to.equal(false) server:Wait(30) expect(desk.receipts).to.equal(1)
		local receipt = ann:Purchase(1) expect(desk.receipts).to.equal(3) receipt:DeliverAgain() expect(desk.receipts).to.equal(4)`,
	"time passes only inside the calls": `local before = now(server) task.delay(5, coroutine.running()) coroutine.yield() expect(now(server)).to.equal(before)
		server:Wait(2) expect(now(ann)).to.be.near(before + 2)
		expect(server:WaitUntil(function() return now(server) > 20 and "late" end, 30)).to.equal("late")`,
	"Run is a script of its side, and gives every result": `local function side() return game:GetService("RunService"):IsServer() end
		local a, b, c = ann:Run(function(given) task.wait(1) return side(), nil, given == game and Instance.new("Folder", workspace) end)
		expect(a).to.equal(false) expect(b).to.equal(nil) expect(c.Parent.Name).to.equal("Workspace")
		expect(server:Run(function() return workspace:FindFirstChild("Folder") end)).to.equal(nil)`,
	"require inside Run gives the game's own module": `server:Run(function() require(script.Parent.Shared.Counter).value = 5 end)
		expect(server:Run(function(game) return require(game.ServerScriptService.Lading.Packages.Desk.Shared.Counter).value end)).to.equal(5)
		expect(require(script.Parent.Shared.Counter).value).to.equal(0)`,
	"a service that was got outside Run is that side's inside it": `local Players, Workspace = game:GetService("Players"), workspace
		local DataStoreService = game:GetService("DataStoreService")
		expect(ann:Run(function() return Players.LocalPlayer.Name end)).to.equal("Player1")
		server:Run(function() DataStoreService:GetDataStore("Notes"):SetAsync("a", 1) Instance.new("Model").Parent = Workspace end)
		expect(read(server, "a")).to.equal(1) expect(server:Run(function() return workspace:FindFirstChild("Model") end)).to.be.ok()
		expect(#Players:GetPlayers()).to.equal(0)`,
	"Settings are laid over the game's": `local server = play({ Settings = { Packages = { Desk = { Limit = 2, Tags = { "c" } } } } })
		for _ = 1, 2 do local desk = server:Import("Desk")
			expect(desk.config.Title .. desk.config.Limit .. table.concat(desk.config.Tags) .. desk.settings.Own).to.equal("Mine2c1")
			server = server:Restart() end`,
	"Restart closes and Crash does not, and both keep the data stores": `local server = play({ DataStores = { Notes = { first = { 1 } } } })
		server = server:Crash() expect(read(server, "closed")).to.equal(nil)
		server = server:Restart() expect(read(server, "closed")).to.equal(true) expect(read(server, "first")[1]).to.equal(1)`,
	"each play starts clean": `expect(read(server, "closed")).to.equal(nil) expect(#server:Import("Desk").heard).to.equal(0)
		expect(ann.UserId).to.equal(-1) expect(server:Import("Desk").config.Limit).to.equal(1)
		gone[1] = server:Run(function(game) return game end)`,
	"players are new unless they are named": `local bob = server:Join({ UserId = 5, Name = "Bob" }) bob:Leave()
		expect(bob:IsInGame()).to.equal(false) expect(server:Run(function(game) return #game.Players:GetPlayers() end)).to.equal(1)
		server = server:Restart() expect(ann:IsInGame()).to.equal(false)
		expect(server:Join().UserId).to.equal(-2) expect(server:Join({ UserId = 5 }).Name).to.equal("Bob")`,
	"Latency and Loss": `local bob = server:Join({ Latency = 0.5, Loss = 0.5 }) local desk = bob:Import("Desk")
		local before = now(server) bob:Run(function() for _ = 1, 100 do desk.blip:FireServer() end desk.ping:InvokeServer() end)
		expect(now(server) - before).to.be.near(1.1, 0.1) server:Wait(1) expect(server:Import("Desk").blips).to.be.near(50, 20)`,
	"data stores fail for a time, for a share, or slowly": `server:FailDataStores({ Seconds = 5 })
		expect(pcall(read, server, "a")).to.equal(false) server:Wait(5) read(server, "a")
		server:FailDataStores({ Share = 0.5 }) local failed = 0
		for index = 1, 40 do failed += if pcall(read, server, "k" .. index) then 0 else 1 end expect(failed).to.be.near(20, 12)
		server:FailDataStores({ Delay = 3 }) local before = now(server) read(server, "b") expect(now(server) - before).to.be.near(3, 0.9)`,
	"ExpectError, before or after": `server:ExpectError("it broke") ann:Click("Break")
		server:Join({ Name = "Trouble" }) server:ExpectError("no such guest")`,
	"a wait that ends after the spec has": `server:Run(function() task.spawn(workspace.WaitForChild, workspace, "Map")
		task.delay(60, function() Instance.new("Folder", workspace).Name = "Map" end) end)`,
	"a wait with a timeout, or for a player who has left": `server:Run(function(game) task.spawn(workspace.WaitForChild, workspace, "Map", math.huge)
		task.spawn(workspace.WaitForChild, game.Players.Player1, "leaderstats") end) ann:Leave()`,
	"a wait during an outage": `server:FailDataStores() server:Run(function() task.spawn(workspace.WaitForChild, workspace, "Loaded") end)`,
	"a wait that is expected, however late in the spec's time": `server:ExpectError("Boss") server:Wait(40)
		server:Run(function() task.spawn(workspace.WaitForChild, workspace, "Boss") end)`,
	// Looking at it on each turn would leave it on the stack, where the collector finds it.
	"an earlier play is let go": `for _ = 1, 2000 do table.create(10000, 0) end expect(gone[1]).to.equal(nil) local _ = play`,
};

const FAILING: Record<string, [string, RegExp]> = {
	"a hidden button": [`ann:Click("Hidden")`, /^Waited for Player1 to click "Hidden", but .*Visible/],
	"a disabled button": [`ann:Click("Locked")`, /not Interactable/],
	"no such button": [`ann:Click("Wav")`, /there is no such button/],
	"two buttons": [`ann:Click("Twin")`, /several fit/],
	"a part of a number": [
		`ann:WaitForText("1,140") ann:WaitForText("140 coins", 1)`,
		/^Waited 1 s for Player1 to see "140 coins"/,
	],
	"a prompt out of reach": [
		`ann:Trigger(server:Run(function() return workspace.Pad.ProximityPrompt end))`,
		/to trigger Workspace\.Pad\.ProximityPrompt, but/,
	],
	"a receipt that is never granted": [
		`ann:Purchase(2)`,
		/^The server did not grant product 2.* returned .*NotProcessedYet, and not .*PurchaseGranted\. Roblox asks again only/,
	],
	"one that nothing handles": [
		`server:Run(function(game) game:GetService("MarketplaceService").ProcessReceipt = nil end) ann:Purchase(1)`,
		/ProcessReceipt is not set/,
	],
	"an error after the last action": [`ann:Click("Break")`, /^An error on the server: .*it broke/],
	"an error of Lading's": [
		`server:Join({ Name = "Trouble" })`,
		/^An error on the server: \[Lading\] .*no such guest/,
	],
	"an error on a client that has left": [
		`ann:Run(function() task.spawn(error, "boom") end) ann:Leave()`,
		/^An error on Player1: boom/,
	],
	"an error at close": [
		`play({ Settings = { Packages = { Desk = { FailsToClose = true } } } }):Restart()`,
		/cannot close/,
	],
	"a package that does not start": [`play({ Settings = { Packages = { Desk = { Limit = "x" } } } })`, /bad-config/],
	"a script that waits in vain": [
		`ann:Run(function() task.spawn(function() workspace:WaitForChild("Mapp") end) end)`,
		/^An error on Player1: 120 s after play ended, a script was still waiting in Workspace:WaitForChild\("Mapp"\)/,
	],
	"an error that does not come": [`server:ExpectError("boom")`, /^It expected an error with "boom"/],
	"an expect inside Run": [
		`ann:Run(function() task.wait() expect(1).to.equal(2) end)`,
		/^\S+spec:\d+: Expected value "2"/,
	],
	"a Run that never returns": [`server:Run(coroutine.yield)`, /^Waited 120 s for Run to return/],
	"a WaitUntil in vain": [
		`server:WaitUntil(function() return false end, 2)`,
		/^Waited 2 s for the function of WaitUntil/,
	],
	"a loop that never ends": [`while true do server:Wait(100) end`, /^It did not finish in 150 s of game time/],
	"a yield outside Run": [`ann:Import("Desk").ping:InvokeServer()`, /call what yields inside Run/],
	"a data store that was got outside Run": [
		`local store = game:GetService("DataStoreService"):GetDataStore("Notes") server:Run(function() store:GetAsync("a") end)`,
		/^This waits on something that the spec got outside Run/,
	],
	"text that is there, and cannot be seen": [
		`ann:WaitForText("Hidden", 1)`,
		/to see "Hidden", but .* is not Visible/,
	],
	"a task.wait that the game would sit out": [`task.wait(5)`, /Use server:Wait\(seconds\)/],
	"a misspelt setting": [`play({ Settings = { DisablePackages = { "Desk" } } })`, /Did you mean "DisabledPackages"/],
	"a call from inside Run": [`server:Run(function() ann:Leave() end)`, /Make this call outside Run/],
	"a server that has ended": [`server:Crash() server:Join()`, /^That server has ended/],
	"a player who has left": [`ann:Leave() ann:Click("Wave")`, /^Player1 is no longer in the game/],
	"a player who is there already": [`server:Join({ UserId = ann.UserId })`, /^Player1 is in the game already/],
	"a dot": [`server.Join()`, /^Call it with a colon/],
	"a misspelt option": [
		`server:Join({ UserID = 1 })`,
		/^Join has no option UserID\. It has Groups, Latency, LaunchData, Loss, Name, OldSaved, Passes, Premium, Saved, UserId\./,
	],
	"an option out of range": [`server:Join({ Loss = 50 })`, /^Loss, in Join, must be a number from 0 to 1, but is 50/],
	"a wrong argument": [`ann:MoveTo("Pad")`, /^Where to move must be a PVInstance, but is "Pad"/],
	"a package that is not there": [`server:Import("Desc")`, /Did you mean "Desk"/],
};

await testCases(GAME, { helpers: READ, passing: PASSING, failing: FAILING }, "--timeout", "150");
