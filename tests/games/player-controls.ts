// A player's keys, mouse and camera in the world.
import { vector3, ZERO } from "../../headless/datatypes/Vector3";
import { positionOf } from "../../headless/space/parts";
import type { Snapshot } from "../../headless/tree/snapshot";
import { countIn, has, mentions, same, test } from "./support/harness";
import { thrownBy } from "./support/net";
import { begin, CUBE, near, WALL } from "./support/scenes";
import { instance } from "./support/sketches";
import { block, floorOf } from "./support/worlds";

test("W, A, S and D walk by the camera, into walls and off edges", () => {
	const server = `game.Players.PlayerAdded:Wait().CharacterAdded:Wait().Humanoid.Died:Wait() print("died")`;
	const { ann, root, output, world } = begin({ parts: [floorOf(60), WALL], server });
	ann.Hold("W", 1);
	near(root(), vector3(0, 3, -16), "ahead", 0.3);
	ann.Hold("D", 2);
	near(root(), vector3(19, 3, -16), "to the right, against the wall", 0.3);
	ann.ClickAt(vector3(-100, 0, -16));
	ann.Hold("W", 1);
	near(root(), vector3(3, 3, -16), "ahead of a camera that has turned", 0.3);
	ann.Hold("W", 3);
	world.clock.wait(2);
	mentions(output(), "died");
	mentions(
		thrownBy(() => ann.Hold("Nothing" as never, 1)),
		"an Enum.KeyCode or a mouse button",
	);
});

test("A and S walk left and back, and Space jumps for as long as it is held", () => {
	const client = `player.CharacterAdded:Wait():WaitForChild("Humanoid").StateChanged:Connect(function(_, state) print(state) end)`;
	const { ann, root, output, world } = begin({ client });
	ann.Hold("A", 1);
	near(root(), vector3(-16, 3, 0), "to the left", 0.3);
	ann.Hold("S", 1);
	near(root(), vector3(-16, 3, 16), "back", 0.3);
	const countJumps = () => countIn(output(), "HumanoidStateType.Jumping");
	ann.Hold("Space", 0.1);
	assert(root().Y > 6, `in the air, at ${root()}`);
	world.clock.wait(2);
	same(countJumps(), 1, "a short hold is one jump");
	ann.Hold("Space", 1);
	world.clock.wait(2);
	same(countJumps(), 3, "a hold that outlasts a jump is two");
	near(root(), vector3(-16, 3, 16), "down again", 0.3);
});

test("a character dies below the place's own FallenPartsDestroyHeight", () => {
	const server = `game.Players.PlayerAdded:Wait().CharacterAdded:Wait().Humanoid.Died:Wait() print("died")`;
	const diesOnLedge = (FallenPartsDestroyHeight: number, depth: number) => {
		const ledge = block("Ledge", vector3(400, 2, 400), vector3(0, -depth, 0));
		const parts = [floorOf(20), ledge];
		const { ann, output, world } = begin({ parts, server, workspace: { FallenPartsDestroyHeight } });
		ann.Hold("W", 1);
		world.clock.wait(4);
		return has(output(), "died");
	};
	same(diesOnLedge(-50, 60), true, "below a raised height");
	same(diesOnLedge(-50, 40), false, "above a raised height");
	same(diesOnLedge(-700, 600), false, "below the default, but above a lowered height");
});

test("keys do not walk while the game has taken them or has disabled the controls", () => {
	const client = `local controls = require(player.PlayerScripts:WaitForChild("PlayerModule")):GetControls()
		game:GetService("ContextActionService"):BindAction("Freeze", function() end, false, Enum.KeyCode.W)
		game:GetService("UserInputService").InputBegan:Connect(function(input) if input.KeyCode.Name == "E" then controls:Disable() end end)`;
	const { ann, root } = begin({ client });
	ann.Hold("W", 1);
	near(root(), vector3(0, 3, 0), "a bound action has kept the key", 0);
	ann.Press("E");
	ann.Hold("S", 1);
	near(root(), vector3(0, 3, 0), "the controls are off", 0);
	mentions(
		thrownBy(() => ann.WalkTo(vector3(9, 0, 0))),
		"the game has disabled the controls",
	);
});

const withDetector = (part: Snapshot): Snapshot => ({
	...part,
	children: [instance("ClickDetector", "ClickDetector")],
});

test("ClickAt reaches the mouse, input events and a ClickDetector that is near and in sight", () => {
	const buttons = [vector3(-9, 1, 9), vector3(-60, 1, 0), vector3(25, 1, 0)].map((at, index) =>
		withDetector(block(`Button${index}`, CUBE, at)),
	);
	const server = `for index = 0, 2 do workspace["Button" .. index].ClickDetector.MouseClick:Connect(function(player) print(player, "used", index) end) end`;
	const client = `local mouse = player:GetMouse()
		mouse.Button1Down:Connect(function() print("target", mouse.Target, math.round(mouse.Hit.X)) end)
		game:GetService("UserInputService").InputBegan:Connect(function(input, isProcessed)
			local ray = workspace.CurrentCamera:ScreenPointToRay(input.Position.X, input.Position.Y)
			local params = RaycastParams.new() params.FilterDescendantsInstances = { player.Character }
			print(input.UserInputType.Name, isProcessed, workspace:Raycast(ray.Origin, ray.Direction * 999, params).Instance)
		end)`;
	const { ann, part, output } = begin({ parts: [floorOf(200), WALL, ...buttons], server, client });
	for (const index of $range(0, 2)) ann.ClickAt(part(`Button${index}`));
	ann.ClickAt(vector3(7, 0, -30));
	mentions(output(), "target Button0 -8", "MouseButton1 false Button0", "Player1 used 0", "target Floor 7");
	same(has(output(), "used 1"), false, "beyond MaxActivationDistance");
	same(has(output(), "used 2"), false, "behind the wall");
	mentions(output(), "which is behind Workspace.Wall", "target Wall");
});

test("ClickAt and Hold use a tool, which stays in the hand of one who walks", () => {
	const server = `local player = game.Players.PlayerAdded:Wait() task.wait(1.5)
		local tool = Instance.new("Tool") Instance.new("Part", tool).Name = "Handle"
		local since tool.Activated:Connect(function() since = time() end)
		tool.Deactivated:Connect(function() print("held for", math.round(time() - since)) end)
		tool.Parent = player.Character`;
	const { ann, output, player, first } = begin({ server, seed: 2 });
	ann.WalkTo(vector3(60, 0, 0));
	for (const side of [first.session.server, player.client.side]) {
		const at = (path: string) => positionOf(side.find(`Workspace.Player1.${path}`)!);
		near(at("Tool.Handle"), at("RightHand"), `the handle on ${side.name}`);
	}
	ann.ClickAt(ZERO);
	ann.Hold("MouseButton1", 2);
	mentions(output(), "held for 0", "held for 2");
});

test("ClickAt is refused by a button in the way, and by a scripted camera that looks elsewhere", () => {
	const client = `task.wait(1) local camera = workspace.CurrentCamera
		camera.CameraType, camera.CFrame = "Scriptable", CFrame.lookAt(Vector3.new(0, 50, 50), Vector3.zero)
		local mouse = player:GetMouse() mouse.Button1Down:Wait() print("hit", math.round(mouse.Hit.X))
		local cover = Instance.new("TextButton", Instance.new("ScreenGui", player.PlayerGui)) cover.Size = UDim2.fromScale(1, 1)`;
	const { ann, output, world } = begin({ client });
	world.clock.wait(2);
	mentions(
		thrownBy(() => ann.ClickAt(vector3(0, 0, 500))),
		"off the screen",
	);
	ann.ClickAt(vector3(20, 0, 0));
	mentions(output(), "hit 20");
	mentions(
		thrownBy(() => ann.ClickAt(ZERO)),
		"ScreenGui.TextButton would take the click",
	);
});

test("the camera follows the character, from behind", () => {
	const { ann, player } = begin({});
	ann.WalkTo(vector3(30, 0, 0));
	const camera = player.client.side.find("Workspace.Camera")!.expose<Camera>();
	same(camera.CameraSubject!.GetFullName(), "Workspace.Player1.Humanoid");
	near(camera.Focus.Position, vector3(30, 4.5, 0), "its focus");
	near(camera.CFrame.Position, vector3(30, 7.74, 12.07), "its place");
});
