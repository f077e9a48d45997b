import { vector3 } from "../../headless/datatypes/Vector3";
import { click, press, typeInto } from "../../headless/player/input";
import { findByText, screenText } from "../../headless/player/screen";
import { moveTo, trigger } from "../../headless/player/world";
import type { Node } from "../../headless/tree/node";
import { mentions, same, test } from "./support/harness";
import { service, stage } from "./support/scripts";

const ON_SPAWN = `game.Players.PlayerAdded:Connect(function(player) player.CharacterAdded:Connect(function(character)`;

test("a character has a body, dies at no health on both sides, and is replaced", () => {
	const { heard, session } = stage({
		server: `${ON_SPAWN} local humanoid = character.Humanoid
			print("spawn", humanoid.RootPart.Position, humanoid.Animator, humanoid.RigType.Name, player:DistanceFromCharacter(character.Head.Position + Vector3.one * Vector3.xAxis))
			humanoid.Died:Connect(function() print("died", humanoid:GetState().Name) end) end) end)`,
		client: `player.CharacterAdded:Wait():WaitForChild("Humanoid").Died:Wait() print("died")`,
	});
	same(heard(), "spawn 0, 3, 0 Animator R15 1");
	const humanoid = session.server.find("Workspace.Player1.Humanoid")!.expose<Humanoid>();
	session.server.spawn(() => humanoid.TakeDamage(30));
	session.advance(2.5);
	same(humanoid.Health, 72);
	session.server.spawn(() => humanoid.TakeDamage(999));
	same(heard(4.9), "died Dead <died>");
	same(humanoid.Health, 0, "the dead do not heal");
	mentions(heard(), "spawn");
	same(humanoid.Parent!.Parent, undefined);
});

test("a client's own teleport reaches the server, from an immediate handler too", () => {
	const { session } = stage({
		signals: "immediate",
		server: `${ON_SPAWN} task.wait(0.4) player:SetAttribute("Go", true) end) end)`,
		client: `require(player.PlayerScripts.PlayerModule):GetControls():Disable()
			player.AttributeChanged:Wait() player.Character:PivotTo(CFrame.new(7, 3, 0))`,
	});
	same(session.server.find("Workspace.Player1.Head")!.expose<Part>().Position.X, 7);
});

test("CharacterAdded comes before the character is in Workspace", () => {
	same(stage({ signals: "immediate", server: `${ON_SPAWN} print(character.Parent) end) end)` }).heard(), "nil");
});

test("a SpawnLocation places a character and shields it, and a team takes the player", () => {
	const { heard } = stage({
		server: `local pad, team = Instance.new("SpawnLocation", workspace), Instance.new("Team", game.Teams)
			pad.Size, pad.Position, team.TeamColor = Vector3.new(4, 2, 4), Vector3.new(9, 9, 9), BrickColor.Red()
			${ON_SPAWN} character.Humanoid:TakeDamage(50)
			print(character:GetPivot().Position, character.Humanoid.Health, player.Team, player.TeamColor, player.Neutral, team:GetPlayers()[1]) end) end)`,
	});
	same(heard(), "9, 13, 9 100 Team Bright red false Player1");
});

test("a tool comes from StarterPack, and its owner's client can equip and use it", () => {
	const { heard } = stage({
		services: [
			service("StarterPack", [
				{ className: "Tool", name: "Sword", children: [{ className: "Part", name: "Handle" }] },
			]),
		],
		server: `${ON_SPAWN} local tool = player.Backpack.Sword
			for _, event in { "Equipped", "Activated", "Unequipped" } do tool[event]:Connect(function() print(event, tool.Parent, tool.Handle.Position.X) end) end end) end)`,
		client: `task.wait(0.7) local humanoid, tool = player.Character.Humanoid, player.Backpack.Sword
			tool:Activate() humanoid:EquipTool(tool) task.wait(0.1) tool:Activate() task.wait(0.2) humanoid:UnequipTools()`,
	});
	same(heard(), "Equipped Player1 1.5 Activated Player1 1.5 Unequipped Backpack 1.5");
});

test("an animation plays for nothing, and ends unless it loops", () => {
	const { heard } = stage({
		server: `${ON_SPAWN} local animator = character.Humanoid.Animator local track = animator:LoadAnimation(Instance.new("Animation"))
			track:Play() print(track.IsPlaying) track.Stopped:Wait() track.Looped = true track:Play() task.wait(0.2) print(#animator:GetPlayingAnimationTracks()) end) end)`,
	});
	same(heard(), "true 1");
});

const COIN = `local coin = Instance.new("Part", workspace) coin.Size, coin.Position = Vector3.one, Vector3.new(50, 3, 0)`;

test("a character that is moved touches what is there with each limb, once, and then stops", () => {
	const { client, heard, session } = stage({
		server: `${COIN} for _, event in { "Touched", "TouchEnded" } do
			coin[event]:Connect(function(hit) print(event, hit, game.Players:GetPlayerFromCharacter(hit.Parent)) end) end`,
		client: `workspace.Part.Touched:Once(function() print("here too") end)`,
	});
	const coin = session.server.find("Workspace.Part")!;
	same(moveTo(client, coin), undefined);
	same(heard(), "<here too> Touched HumanoidRootPart Player1 Touched UpperTorso Player1");
	moveTo(client, coin);
	same(heard(), "");
	moveTo(client, vector3(0, 3, 0));
	same(heard(), "TouchEnded HumanoidRootPart Player1 TouchEnded UpperTorso Player1");
	coin.set("CanTouch", false);
	moveTo(client, coin);
	same(heard(), "");
	same(session.server.find("Workspace.Player1.Head")!.expose<Part>().Position.X, 50);
});

test("a part that is put on a character touches it, and the server's teleport reaches the client", () => {
	const { heard } = stage({
		server: `${COIN} coin.Touched:Once(function() print("touched") end) ${ON_SPAWN}
			task.wait(0.3) character.HumanoidRootPart.CFrame = CFrame.new(-20, 3, 0) task.wait(0.1) coin.Position = character.Head.Position end) end)`,
		client: `task.wait(0.9) print(player.Character.Head.Position.X)`,
	});
	same(heard(), "touched <-20>");
});

test("a prompt is triggered from within its reach, after its hold", () => {
	const { client, heard, session } = stage({
		server: `${COIN} local prompt = Instance.new("ProximityPrompt", coin) prompt.HoldDuration = 1
			prompt.Triggered:Connect(print) game:GetService("ProximityPromptService").PromptTriggered:Connect(print)`,
	});
	const prompt = session.server.find("Workspace.Part.ProximityPrompt")!;
	mentions(trigger(client, prompt)!, "50.0 studs away");
	moveTo(client, vector3(45, 3, 0));
	same(trigger(client, prompt), undefined);
	same(heard(0.9), "");
	same(heard(), "Player1 ProximityPrompt Player1");
	prompt.set("Enabled", false);
	session.advance(0.1);
	mentions(trigger(client, prompt)!, "not Enabled");
});

const GUI = `local gui = Instance.new("ScreenGui") gui.ResetOnSpawn, gui.Parent = false, player.PlayerGui
	local frame = Instance.new("Frame", gui) Instance.new("UIListLayout", frame)
	local function add(className, text) local made = Instance.new(className, frame) made.Text, made.Size = text, UDim2.fromOffset(90, 30) return made end`;

test("a button is clicked only where a player could", () => {
	const { client, heard } = stage({
		client: `${GUI} local button = add("TextButton", "Buy")
			for _, event in { "MouseButton1Down", "MouseButton1Click", "Activated" } do button[event]:Connect(function() print(event) end) end
			game:GetService("UserInputService").InputBegan:Connect(function(input, processed) print(input.UserInputType.Name, processed) end)`,
	});
	const button = findByText(client, "GuiButton", "Buy") as Node;
	same(click(client, button), undefined);
	same(heard(), "<MouseButton1Down> <MouseButton1 true> <MouseButton1Click> <Activated>");

	const { UDim2: udim2 } = client.side.globals as unknown as { UDim2: typeof UDim2 };
	const obstacles = [
		[button.parent!, "Visible", false, "Frame is not Visible"],
		[button.parent!.parent!, "Enabled", false, "ScreenGui is not Enabled"],
		[button.parent!, "Interactable", false, "Frame is not Interactable"],
		[button, "Size", udim2.fromScale(1, 1), "has no size"],
		[button.parent!, "Position", udim2.fromScale(1, 0), "off the screen"],
	] as const;
	for (const [node, property, value, reason] of obstacles) {
		const before = node.get(property);
		node.set(property, value);
		mentions(click(client, button)!, reason);
		node.set(property, before);
	}
	same(heard(), "");
});

test("the screen's text is what is visible, without markup", () => {
	const { client } = stage({
		client: `${GUI} add("TextLabel", "<b>40</b> &lt;coins").RichText = true add("TextLabel", "hidden").Visible = false
			add("TextLabel", "clear").TextTransparency = 1 add("TextBox", "").PlaceholderText = "Code"
			frame:Clone().Parent = game.ReplicatedStorage`,
	});
	same(screenText(client).join("|"), "40 <coins|Code");
});

test("typing focuses a box, changes its text and presses Enter", () => {
	const { client, heard } = stage({
		client: `${GUI} local box = add("TextBox", "old") box.PlaceholderText = "Code"
			box.Focused:Connect(function() print(box:IsFocused(), box.Text == "") end)
			box.FocusLost:Connect(function(entered) print(entered, box.Text, game:GetService("UserInputService"):GetFocusedTextBox()) end)`,
	});
	same(typeInto(client, findByText(client, "TextBox", "Code") as Node, "HATS"), undefined);
	same(heard(), "<true true> <true HATS nil>");
});

test("a key goes through the bound actions by priority, and then to UserInputService", () => {
	const { client, heard } = stage({
		client: `local actions, inputs = game:GetService("ContextActionService"), game:GetService("UserInputService")
			local function act(name, state) if state.Name == "Begin" then print(name) end return name == "high" and Enum.ContextActionResult.Pass or nil end
			actions:BindActionAtPriority("high", act, false, 3000, Enum.KeyCode.E)
			for _, name in { "older", "newer" } do actions:BindAction(name, act, false, Enum.KeyCode.E) end
			for _, event in { inputs.InputBegan, inputs.InputEnded } do
				event:Connect(function(input, processed) print(input.KeyCode.Name, processed, inputs:IsKeyDown(input.KeyCode)) end) end`,
	});
	press(client, "E");
	same(heard(), "<high> <newer> <E true true> <E true false>");
	press(client, "F");
	same(heard(), "<F false true> <F false false>");
	mentions(press(client, "Nope")!, "not an Enum.KeyCode");
});

test("a Player begins with StarterPlayer's settings, which a first-person game needs for its camera", () => {
	const { heard } = stage({
		server: `local starter = game.StarterPlayer starter.CameraMode, starter.EnableMouseLockOption = "LockFirstPerson", false`,
		client: `task.wait(0.8) local camera = workspace.CurrentCamera
			print(player.CameraMode.Name, player.DevEnableMouseLock, (camera.CFrame.Position - camera.Focus.Position).Magnitude < 1)`,
	});
	same(heard(), "<LockFirstPerson false true>");
});
