// Times frames in which NPCs walk about a map, and the search for their paths.
import { DEFAULT_AGENT } from "../../headless/classes/Path";
import { cframe } from "../../headless/datatypes/CFrame";
import { fromAxisAngle } from "../../headless/datatypes/rotations";
import { magnitude, vector3, Y_AXIS } from "../../headless/datatypes/Vector3";
import { computePath } from "../../headless/paths/compute-path";
import { gridOf } from "../../headless/space/part-grid";
import type { Snapshot } from "../../headless/tree/snapshot";
import { Dice } from "../../headless/values/dice";
import { encodeJson } from "../../headless/values/json";
import { readInput } from "./input";
import { cpuSecondsOf, quietGame } from "./measure";

const ROUNDS = 7;
const FRAMES = 60;
const NPCS = 100;
const PADS = 100;
const SQUARE_STUDS_PER_PART = 200;
const TILE = 256;
/** Keeps the NPCs, and the parts that wait for a touch, to what the smallest map covers. */
const ROAM = 250;
const PATH_STUDS = 100;

/** Each NPC makes for a new point as soon as it has reached or given up the last, and jumps now and then. */
const SCRIPT = `for _, part in workspace.Pads:GetChildren() do part.Touched:Connect(function() end) end
local random = Random.new(1)
local function point(height) return Vector3.new(random:NextNumber(-${ROAM}, ${ROAM}), height, random:NextNumber(-${ROAM}, ${ROAM})) end
local rig = game.Players:CreateHumanoidModelFromDescriptionAsync(Instance.new("HumanoidDescription"), "R15")
for _ = 1, ${NPCS} do
	local npc = rig:Clone()
	npc:PivotTo(CFrame.new(point(15)))
	npc.Parent = workspace
	task.spawn(function() while true do npc.Humanoid:MoveTo(point(0)) npc.Humanoid.MoveToFinished:Wait() end end)
	task.spawn(function() while task.wait(random:NextNumber(1, 5)) do npc.Humanoid.Jump = true end end)
end`;

function part(size: Vector3, frame: CFrame, CanCollide = true): Snapshot {
	return { className: "Part", name: "Part", properties: { Size: size, CFrame: frame, Anchored: true, CanCollide } };
}

/** Floors, and turned blocks from kerbs to walls, as densely in each map. */
function mapOf(count: number): Array<Snapshot> {
	const dice = new Dice(1);
	const half = math.sqrt(count * SQUARE_STUDS_PER_PART) / 2;
	const within = (reach: number): number => (2 * dice.fraction() - 1) * reach;
	const [parts, pads] = [new Array<Snapshot>(), new Array<Snapshot>()];
	const tiles = math.ceil(half / TILE);
	for (const x of $range(-tiles, tiles)) {
		for (const z of $range(-tiles, tiles)) {
			parts.push(part(vector3(TILE, 2, TILE), cframe(vector3(x * TILE, -1, z * TILE))));
		}
	}
	while (pads.size() < PADS) {
		pads.push(part(vector3(4, 1, 4), cframe(vector3(within(ROAM), 0.5, within(ROAM))), false));
	}
	while (parts.size() + pads.size() < count) {
		const size = vector3(5 + within(4), 5.5 + within(5), 3 + within(2));
		parts.push(
			part(size, cframe(vector3(within(half), size.Y / 2, within(half)), fromAxisAngle(Y_AXIS, within(math.pi)))),
		);
	}
	const children = [
		{ className: "Folder", name: "Map", children: parts },
		{ className: "Folder", name: "Pads", children: pads },
	];
	return [
		{ className: "Workspace", name: "Workspace", children },
		{
			className: "ServerScriptService",
			name: "ServerScriptService",
			children: [{ className: "Script", name: "Main", source: SCRIPT }],
		},
	];
}

const { parts } = readInput<{ parts: number }>();
const session = quietGame(mapOf(parts), { hasWholeMap: true });
session.start();
session.join();
session.advance(2);

const roots = session.server.service("Workspace").children.mapFiltered((model) => model.findChild("HumanoidRootPart"));
const results = {
	frame: new Array<number>(),
	moving: new Array<number>(),
	path: new Array<number>(),
	pathAgain: new Array<number>(),
	found: 0,
};
const dice = new Dice(2);
for (const _ of $range(1, ROUNDS)) {
	results.frame.push((cpuSecondsOf(() => session.advance(FRAMES / 60)) * 1000) / FRAMES);
	results.moving.push(roots.filter((root) => magnitude(root.get("Velocity")) > 1).size());
}
for (const index of $range(0, 2 * ROUNDS)) {
	const from = roots[index].get<CFrame>("CFrame").Position;
	const angle = dice.fraction() * 2 * math.pi;
	const to = vector3(from.X + PATH_STUDS * math.cos(angle), 3, from.Z + PATH_STUDS * math.sin(angle));
	let isFound = false;
	const search = (): void => {
		isFound = !computePath(session.server, from, to, DEFAULT_AGENT).isEmpty();
	};
	const searchAfresh = (): void => {
		gridOf(session.server).version++;
		search();
	};
	results.path.push(cpuSecondsOf(searchAfresh) * 1000);
	results.pathAgain.push(cpuSecondsOf(search) * 1000);
	if (isFound) results.found++;
}
print(encodeJson(results));
