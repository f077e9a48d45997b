// WalkTo, in maps with walls, gaps, doors and traps.
import { join } from "../../headless-jobs/play-specs/arrivals";
import { vector3 } from "../../headless/datatypes/Vector3";
import type { Walker } from "../../headless/movement/walker";
import { MAX_EFFORT } from "../../headless/paths/effort";
import { createErrand, planWalk, type Errand } from "../../headless/player/route";
import { findFreeWalker } from "../../headless/player/walk";
import { positionOf } from "../../headless/space/parts";
import { has, mentions, same, test } from "./support/harness";
import { thrownBy } from "./support/net";
import { begin, coin, CUBE, near, rootOn, WALL } from "./support/scenes";
import { block, floorOf } from "./support/worlds";

const LOG_TOUCHES = `for _, part in workspace:GetChildren() do
	if part:IsA("Part") and part.Name ~= "Floor" then part.Touched:Once(function() print("touched", part.Name) end) end
end`;

test("WalkTo takes the time of its WalkSpeed, touches what it passes, and is seen by the server and by others", () => {
	for (const seed of $range(1, 4)) {
		const parts = [floorOf(200), coin("Passed", vector3(20, 2, 0)), coin("Aside", vector3(20, 2, 9))];
		const { world, first, player, ann, root, output } = begin({ parts, server: LOG_TOUCHES, seed });
		const other = join(world, first, {}).client;
		world.clock.wait(3);
		const start = world.clock.played();
		ann.WalkTo(vector3(48, 0, 0));
		const seconds = world.clock.played() - start;
		assert(seconds > 3 && seconds < 4, `48 studs took ${seconds} s`);
		near(root(), vector3(48, 3, 0), "on the server");
		near(rootOn(other.side, player.client), root(), "on another client", 0);
		near(positionOf(other.side.find("Workspace.Player1.Head")!), vector3(48, 4.6, 0), "the head follows");
		mentions(output(), "touched Passed");
		same(has(output(), "touched Aside"), false, "what is off the way is not touched");
	}
});

test("WalkTo keeps to a WalkSpeed that the game has changed", () => {
	for (const speed of [4, 48]) {
		const server = `game.Players.PlayerAdded:Wait().CharacterAdded:Wait().Humanoid.WalkSpeed = ${speed}`;
		const { world, ann, root } = begin({ server });
		world.clock.wait(3);
		const start = world.clock.played();
		ann.WalkTo(vector3(48, 0, 0));
		const extra = world.clock.played() - start - 48 / speed;
		assert(extra > 0 && extra < 1, `at ${speed} studs a second, the walk took ${extra} s more than its length`);
		near(root(), vector3(48, 3, 0), `at ${speed} studs a second`);
	}
});

test("WalkTo goes round a wall, and ends on a platform, against a pillar, or in a jump for what hangs overhead", () => {
	const platform = block("Platform", vector3(8, 5, 8), vector3(40, 2.5, 0));
	const pillar = block("Pillar", vector3(3, 30, 3), vector3(40, 15, 30), {}, vector3(0, 30, 0));
	const parts = [floorOf(200), WALL, platform, pillar, coin("High", vector3(60, 11, 30))];
	const { ann, part, root, output } = begin({ parts, server: LOG_TOUCHES });
	ann.WalkTo(part("Platform"));
	near(root(), vector3(40, 8, 0), "on the platform");
	ann.WalkTo(part("Pillar"));
	mentions(output(), "touched Pillar");
	ann.WalkTo(part("High"));
	mentions(output(), "touched High");
});

test("WalkTo jumps a gap that can be jumped, and names what keeps it from anywhere else", () => {
	const island = (name: string, x: number) => block(name, vector3(10, 2, 10), vector3(x, -1, 0));
	const parts = [island("Start", 0), island("Near", 17), island("Far", 45)];
	const { ann, part, root, first } = begin({ parts });
	ann.WalkTo(part("Near"));
	near(root(), vector3(17, 3, 0), "over the gap");
	mentions(
		thrownBy(() => ann.WalkTo(part("Far"))),
		"walk to Workspace.Far, but no path leads there",
	);
	mentions(
		thrownBy(() => ann.WalkTo(vector3(0, 0, 50))),
		"there is nowhere to stand there",
	);
	mentions(
		thrownBy(() => ann.WalkTo(vector3(20, 0, 0), 0.1)),
		"0.1 s were not enough",
	);
	mentions(
		thrownBy(() => ann.WalkTo(vector3(0 / 0, 0, 0))),
		"Where to walk must be finite",
	);
	mentions(
		thrownBy(() => ann.WalkTo("Far" as never)),
		"must be a Vector3, a part or a model",
	);
	first.session.server.find("Workspace.Player1.Humanoid")!.set("WalkSpeed", 0);
	first.session.advance(0.5);
	mentions(
		thrownBy(() => ann.WalkTo(part("Start"))),
		"WalkSpeed is 0",
	);
});

test("WalkTo climbs a truss, and drops from a tower", () => {
	const truss = { ...block("Truss", vector3(2, 30, 2), vector3(14, 15, 0)), className: "TrussPart" };
	const { ann, part, root } = begin({
		parts: [floorOf(100), truss, block("Tower", vector3(10, 30, 10), vector3(20, 15, 0))],
	});
	ann.WalkTo(part("Tower"));
	near(root(), vector3(20, 33, 0), "on the tower");
	ann.WalkTo(vector3(40, 0, 0));
	near(root(), vector3(40, 3, 0), "down again");
});

test("WalkTo arrives at a part that kills, teleports or vanishes, and fails if it dies on the way to another", () => {
	const server = `local function onTouch(part, act) part.Touched:Connect(function(limb) act(limb.Parent) end) end
		local coin = workspace.Coin onTouch(coin, function() coin:Destroy() end)
		onTouch(workspace.Portal, function(character) character:PivotTo(CFrame.new(-60, 3, 0)) end)
		onTouch(workspace.Lava, function(character) character.Humanoid.Health = 0 end)`;
	for (const seed of $range(1, 3)) {
		const parts = [
			floorOf(200),
			coin("Coin", vector3(0, 2, 9)),
			coin("Portal", vector3(0, 2, 30)),
			coin("Lava", vector3(-30, 1, 0)),
		];
		const { ann, part, root } = begin({ parts, server, seed });
		ann.WalkTo(part("Coin"));
		ann.WalkTo(part("Portal"));
		near(root(), vector3(-60, 3, 0), "where the portal put it", 4);
		mentions(
			thrownBy(() => ann.WalkTo(vector3(20, 0, 0))),
			"could not walk to (20, 0, 0): the character died",
		);
		ann.WalkTo(part("Lava"));
	}
});

test("WalkTo waits for a door, and goes through one that only its own client has opened", () => {
	const parts = [
		block("Floor", vector3(60, 2, 6), vector3(20, -1, 0)),
		block("Door", vector3(1, 20, 40), vector3(20, 10, 0)),
	];
	const { ann, root } = begin({ parts, client: `task.wait(3) workspace.Door.CanCollide = false` });
	ann.WalkTo(vector3(40, 0, 0));
	near(root(), vector3(40, 3, 0), "behind the door");
});

test("WalkTo reaches a part that has yet to be streamed in", () => {
	const parts = [0, 1, 2, 3, 4, 5].map((index) =>
		block(`Tile${index}`, vector3(40, 2, 40), vector3(40 * index, -1, 0)),
	);
	const { ann, part, root } = begin({ parts, workspace: { StreamingEnabled: true, StreamingTargetRadius: 64 } });
	ann.WalkTo(part("Tile5"));
	near(root(), vector3(200, 3, 0), "on the last tile");
});

test("without a map, a character stays where it is put, and then walks and jumps at that height", () => {
	const { ann, root, world } = begin({ parts: [] });
	ann.MoveTo(vector3(0, 50, 0));
	ann.Press("Space");
	ann.Press("W");
	world.clock.wait(2);
	near(root(), vector3(0, 50, 0), "where it was put", 0);
	ann.WalkTo(vector3(30, 0, 0));
	near(root(), vector3(30, 50, 0), "at the same height");
	ann.Jump();
	world.clock.wait(0.3);
	assert(root().Y > 56, `in the air, at ${root()}`);
	world.clock.wait(1);
	near(root(), vector3(30, 50, 0), "down again");
});

test("WalkTo gives up on a course that sends the character back each time, and says so", () => {
	const server = `workspace.Spinner.Touched:Connect(function(limb) limb.Parent:PivotTo(CFrame.new(0, 3, 0)) end)`;
	const spinner = block("Spinner", vector3(1, 30, 200), vector3(20, 15, 0), { CanCollide: false });
	const { ann } = begin({ parts: [floorOf(200), spinner], server });
	mentions(
		thrownBy(() => ann.WalkTo(vector3(40, 0, 0))),
		"the game sent the character back 5 times",
	);
});

test("all the searches of one walk share an allowance, however often the map changes", () => {
	const island = (x: number) => block("Island", vector3(30, 2, 30), vector3(x, -1, 0));
	const server = `game:GetService("RunService").Heartbeat:Connect(function() workspace.Fan.Orientation += Vector3.yAxis end)`;
	const { player, world } = begin({ parts: [island(0), island(90), block("Fan", CUBE, vector3(0, 1, 9))], server });
	world.clock.wait(1);
	const ask = (errand: Errand) => planWalk(player.client, findFreeWalker(player.client) as Walker, errand);
	const goal = vector3(90, 0, 0);
	mentions(ask({ goal, effortLeft: 1000 }) as string, "given up as too long");

	const errand = createErrand(goal);
	mentions(ask(errand) as string, "no path leads there");
	const cost = MAX_EFFORT - errand.effortLeft;
	errand.effortLeft = cost / 2;
	for (const _ of $range(1, 5)) {
		world.clock.wait(2);
		mentions(ask(errand) as string, "no path leads there");
	}
	assert(errand.effortLeft <= 0, "it has searched again");
	assert(errand.effortLeft > -cost / 10, `it has overspent by ${-errand.effortLeft}`);
});
