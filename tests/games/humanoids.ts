// What moves a Humanoid, and what moves with one.
import { cframe } from "../../headless/datatypes/CFrame";
import { vector3, ZERO } from "../../headless/datatypes/Vector3";
import { moveTo } from "../../headless/player/world";
import { positionOf } from "../../headless/space/parts";
import { cloneTree } from "../../headless/tree/copy";
import type { Node } from "../../headless/tree/node";
import { same, test } from "./support/harness";
import { coin, near, rootOn, WALL } from "./support/scenes";
import { service, stage } from "./support/scripts";
import { instance, scriptOf } from "./support/sketches";
import { addWalker, block, floorOf, openMap } from "./support/worlds";

test("the server can walk a player's character and make it jump, and hears of its states", () => {
	const server = `local humanoid = game.Players.PlayerAdded:Wait().CharacterAdded:Wait().Humanoid task.wait(1)
		humanoid:MoveTo(Vector3.new(10, 0, 0)) print(humanoid.MoveToFinished:Wait(), math.round(humanoid.RootPart.Position.X))
		humanoid.StateChanged:Connect(function(_, state) print(state.Name) end) humanoid.Jump = true`;
	same(stage({ server, timing: "recorded" }).heard(3), "true 9 Jumping Freefall Landed Running");
});

test("with its whole map, a character falls when it is put in the air or loses its floor, and is otherwise free", () => {
	const parts = [floorOf(40), block("Ledge", vector3(6, 1, 6), vector3(0, 19.5, 0))];
	const session = openMap(parts, { hasWholeMap: true });
	const client = session.join();
	const npc = addWalker(session.server, vector3(0, 30, 0));
	session.advance(2);
	moveTo(client, vector3(1, 40, 0));
	session.advance(2);
	near(npc.feet(), vector3(0, 20, 0), "the NPC has landed", 0.01);
	near(rootOn(session.server, client), vector3(1, 23, 0), "the player has landed", 0.01);
	assert(session.idleFrames() > 600, "frames are idle while all stand still");
	session.server.find("Workspace.Ledge")!.set("CanCollide", false);
	session.advance(2);
	near(npc.feet(), ZERO, "the NPC has fallen through the ledge", 0.01);
	near(rootOn(session.server, client), vector3(1, 3, 0), "so has the player", 0.01);
	const character = client.player.get<Node>("Character");
	session.server.find("Workspace.Floor")!.destroy();
	session.advance(3);
	same(npc.model.destroyed, true, "an NPC that falls out of the world is removed");
	same(character.findChild("Humanoid")!.get("Health"), 0, "a player who does so dies");
});

test("a conveyor carries, a script's velocity throws, and a moving wall pushes", () => {
	const belt = block("Belt", vector3(20, 1, 6), vector3(0, 0.5, 20), { Velocity: vector3(5, 0, 0) });
	const session = openMap([floorOf(100), belt, WALL], { hasWholeMap: true });
	const [carried, thrown, pushed] = [vector3(0, 1, 20), ZERO, vector3(18, 0, 0)].map((feet) =>
		addWalker(session.server, feet),
	);
	thrown.root.expose<Part>().AssemblyLinearVelocity = vector3(0, 196.2, 0);
	for (const frame of $range(1, 60)) {
		session.server.find("Workspace.Wall")!.set("CFrame", cframe(vector3(20 - frame / 10, 10, 0)));
		session.step();
	}
	near(carried.feet(), vector3(5, 1, 20), "carried");
	near(thrown.feet(), vector3(0, 98, 0), "thrown", 1);
	near(pushed.feet(), vector3(13, 0, 0), "pushed");
});

test("a floor whose velocity is upwards throws one who stands on it", () => {
	const pad = block("Pad", vector3(9, 1, 9), vector3(0, -0.5, 0), { Velocity: vector3(0, 196.2, 0) });
	const session = openMap([pad], { hasWholeMap: true });
	const npc = addWalker(session.server, ZERO);
	session.advance(1);
	near(npc.feet(), vector3(0, 98, 0), "at the top", 1);
});

test("what an AnimationConstraint or a RigidConstraint holds walks along", () => {
	const server = `local npc = game.Players:CreateHumanoidModelFromDescriptionAsync(Instance.new("HumanoidDescription"), "R15")
		npc:PivotTo(CFrame.new(0, 3, 30)) npc.Parent = workspace
		for _, kind in { "AnimationConstraint", "RigidConstraint", "RopeConstraint" } do
			local limb = Instance.new("Part", npc) limb.Name, limb.CanCollide, limb.Position = kind, false, Vector3.new(0, 3, 30)
			local joint = Instance.new(kind, limb)
			joint.Attachment0, joint.Attachment1 = Instance.new("Attachment", npc.HumanoidRootPart), Instance.new("Attachment", limb)
		end
		npc.Humanoid:MoveTo(Vector3.new(30, 0, 30)) npc.Humanoid.MoveToFinished:Wait()
		print(npc.AnimationConstraint.Position.X > 25, npc.RigidConstraint.Position.X > 25, npc.RopeConstraint.Position.X)`;
	same(stage({ server }).heard(3), "true true 0");
});

test("a tool that the place has in an NPC's hand tells its script that it is equipped", () => {
	const listen = scriptOf("Listen", `script.Parent.Equipped:Connect(function() print("equipped") end)`);
	const sword = instance("Tool", "Sword", [instance("Part", "Handle"), listen]);
	const guard = instance("Model", "Guard", [instance("Humanoid", "Humanoid"), sword]);
	same(stage({ services: [service("Workspace", [guard])] }).heard(), "equipped");
});

test("the limbs of one who has walked are where they belong for a clone and on each client, and one that is cut off stays behind", () => {
	const session = openMap([floorOf(100)]);
	const [early, { model, humanoid, root }] = [session.join(), addWalker(session.server, vector3(0, 0, 9))];
	humanoid.MoveTo(vector3(20, 0, 9));
	session.advance(0.5);
	const late = session.join();
	model.findChild("LeftHand")!.findChild("LeftWrist")!.destroy();
	const dropped = positionOf(model.findChild("LeftHand")!);
	session.advance(2);
	const head = positionOf(root).add(vector3(0, 1.6, 0));
	for (const [name, copy] of pairs({
		clone: cloneTree(model),
		early: early.side.find("Workspace.Model"),
		late: late.side.find("Workspace.Model"),
	})) {
		near(positionOf(copy.findChild("Head")!), head, `the head of ${name}`, 0.01);
		near(positionOf(copy.findChild("LeftHand")!), dropped, `the hand that ${name} has lost`, 0.01);
	}
});

test("an NPC that walks touches parts, and is hit by a ray where it now is", () => {
	const server = `local npc = game.Players:CreateHumanoidModelFromDescriptionAsync(Instance.new("HumanoidDescription"), "R15")
		npc:PivotTo(CFrame.new(0, 3, 30)) npc.Parent = workspace
		workspace.Trap.Touched:Once(function(limb) print(limb.Parent == npc) end)
		npc.Humanoid:MoveTo(Vector3.new(40, 0, 30)) npc.Humanoid.MoveToFinished:Wait()
		print(workspace:Raycast(Vector3.new(39.2, 20, 30), Vector3.yAxis * -50).Instance)`;
	const services = [service("Workspace", [floorOf(100), coin("Trap", vector3(20, 1, 30))])];
	same(stage({ server, services }).heard(3), "true Head");
});

test("a player's limb touches a dummy's anchored root, and its loose head", () => {
	const server = `local character = game.Players.PlayerAdded:Wait().CharacterAdded:Wait() task.wait(0.5)
		local dummy = Instance.new("Model") Instance.new("Humanoid", dummy)
		for _, name in { "HumanoidRootPart", "Head" } do
			local part = Instance.new("Part", dummy) part.Name, part.Position, part.Anchored = name, Vector3.new(0, 3, 0), name ~= "Head"
		end
		character.UpperTorso.Touched:Connect(print) dummy.Parent = workspace`;
	same(stage({ server, timing: "recorded" }).heard(), "Head HumanoidRootPart");
});
