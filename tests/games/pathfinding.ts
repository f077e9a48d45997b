// The paths that PathfindingService gives, and the Terrain that it has none of.
import { DEFAULT_AGENT } from "../../headless/classes/Path";
import { vector3 } from "../../headless/datatypes/Vector3";
import { computePath } from "../../headless/paths/compute-path";
import { MAX_EFFORT } from "../../headless/paths/effort";
import { countProbes } from "../../headless/space/hulls";
import type { Snapshot } from "../../headless/tree/snapshot";
import { enumItem } from "../../headless/values/enums";
import { has, mentions, same, test } from "./support/harness";
import { service, stage } from "./support/scripts";
import { block, floorOf, openMap } from "./support/worlds";

test("a path is found afresh once a door has closed, and NoPath is quick on a large floor", () => {
	const server = `local path = game:GetService("PathfindingService"):CreatePath()
		local function report() path:ComputeAsync(Vector3.new(-300, 3, 0), Vector3.new(0, 3, 0)) print(path.Status.Name) end
		report() workspace.Door.CanCollide = true report() workspace.Door:Destroy() report()`;
	const [wide, deep] = [vector3(22, 20, 1), vector3(1, 20, 22)];
	const room = [
		block("North", wide, vector3(0, 10, -10)),
		block("South", wide, vector3(0, 10, 10)),
		block("West", deep, vector3(-10, 10, 0)),
		block("Door", deep, vector3(10, 10, 0), { CanCollide: false }),
	];
	const remarks = new Array<string>();
	const services = [service("Workspace", [floorOf(2048), ...room])];
	same(stage({ server, services, onRemark: (text) => remarks.push(text) }).heard(), "Success NoPath Success");
	same(has(remarks.join("\n"), "given up"), false, "the search ended by itself");
});

test("a path is found afresh once another collision group is let through", () => {
	const server = `local physics = game:GetService("PhysicsService")
		local path = game:GetService("PathfindingService"):CreatePath({ AgentCanJump = false })
		for _, open in { "Gates", "Ghosts" } do
			for _, group in { "Gates", "Ghosts" } do physics:CollisionGroupSetCollidable("Default", group, group ~= open) end
			path:ComputeAsync(Vector3.new(-6, 3, 0), Vector3.new(6, 3, 0))
			print(path.Status.Name)
		end`;
	const gate = block("Gate", vector3(1, 20, 30), vector3(0, 10, 0), { CollisionGroup: "Gates" });
	same(stage({ server, services: [service("Workspace", [floorOf(20), gate])] }).heard(), "Success NoPath");
});

test("a path takes narrow stairs and a ramp, and keeps out of a tunnel that is lower than its agent", () => {
	const stairs = [1, 2, 3, 4, 5, 6].map((step) =>
		block("Stair", vector3(1.5, step, 3), vector3(1.5 * step, step / 2, 0.3)),
	);
	const parts = [
		block("Start", vector3(20, 2, 8), vector3(-5, -1, 0)),
		...stairs,
		block("Bridge", vector3(20, 1, 4), vector3(19.5, 5.5, 0)),
		block("Tunnel", vector3(4, 30, 20), vector3(20, 27, 0)),
		block("Ramp", vector3(20, 1, 4), vector3(38, 10.6, 0), {}, vector3(0, 0, 30)),
	];
	const { server } = openMap(parts, { hasWholeMap: true });
	const countFor = (height: number): number =>
		computePath(server, vector3(-10, 3, 0), vector3(45, 18, 0), {
			...DEFAULT_AGENT,
			canJump: false,
			height,
		}).size();
	assert(countFor(5) > 0, "an agent of 5 studs gets through");
	same(countFor(7), 0, "one of 7 does not");
});

test("a path goes out of its way for a material that costs less", () => {
	const road = block("Road", vector3(60, 0.2, 4), vector3(0, 0.1, 8), { Material: enumItem("Material", "Brick") });
	const { server } = openMap([floorOf(80), road]);
	const options = { ...DEFAULT_AGENT, costs: new Map([["Brick", 0.2]]) };
	const waypoints = computePath(server, vector3(-30, 3, 0), vector3(30, 3, 0), options);
	assert(waypoints.filter(({ Label }) => Label === "Brick").size() > 10, "most waypoints are on the road");
});

test("a path leads up each ledge that can be jumped, wherever its edge is, and up no higher one", () => {
	for (const height of [2.5, 4, 6, 7, 10]) {
		for (const edge of [10, 10.3, 10.6]) {
			const { server } = openMap([
				floorOf(40),
				block("Ledge", vector3(8, height, 8), vector3(edge + 4, height / 2, 0)),
			]);
			const waypoints = computePath(server, vector3(0, 3, 0), vector3(14, height + 3, 0), DEFAULT_AGENT);
			same(waypoints.isEmpty(), height === 10, `a ledge of ${height} at ${edge}`);
		}
	}
});

test("a search that could only end after thousands of leaps is given up, with a remark", () => {
	const stones = new Array<Snapshot>();
	for (const x of $range(0, 800, 8)) {
		for (const z of $range(-160, 160, 8)) {
			if (x < 360 || x > 440) stones.push(block("Stone", vector3(4, 1, 4), vector3(x, -0.5, z)));
		}
	}
	const remarks = new Array<string>();
	const { server } = openMap(stones, { hasWholeMap: true, onRemark: (text) => remarks.push(text) });
	const before = countProbes();
	same(computePath(server, vector3(0, 3, 0), vector3(640, 3, 0), DEFAULT_AGENT).size(), 0, "there is no path");
	mentions(remarks.join("\n"), "given up");
	assert(countProbes() - before < 1.01 * MAX_EFFORT, "the search has kept to its allowance");
});

test("Terrain reads as empty, and refuses to be filled", () => {
	const server = `local terrain = workspace.Terrain
		local materials, occupancies = terrain:ReadVoxels(Region3.new(Vector3.zero, Vector3.new(8, 4, 12)), 4)
		print(materials.Size, #materials, #materials[2][1], materials[2][1][3].Name, occupancies[1][1][1], terrain:WorldToCell(Vector3.new(5, -1, 0)))
		print(select(2, pcall(terrain.ReadVoxels, terrain, Region3.new(Vector3.zero, Vector3.one), 4)))
		print(select(2, pcall(terrain.FillBall, terrain, Vector3.zero, 4, "Grass")))`;
	mentions(
		stage({ server }).heard(),
		"2, 1, 3 2 3 Air 0 1, -1, 0",
		"aligned to the grid",
		"FillBall is not implemented",
	);
});
