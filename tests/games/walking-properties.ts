// In seeded random maps: nobody ends up inside a wall or under a floor, and a path that is given can be walked.
import { cframe } from "../../headless/datatypes/CFrame";
import { magnitude, vector3, Y_AXIS, ZERO } from "../../headless/datatypes/Vector3";
import type { Game } from "../../headless/game";
import { flatten } from "../../headless/movement/body";
import { DEFAULT_AGENT } from "../../headless/classes/Path";
import { computePath } from "../../headless/paths/compute-path";
import { createErrand, planWalk } from "../../headless/player/route";
import { findFreeWalker, Walk } from "../../headless/player/walk";
import { positionOf } from "../../headless/space/parts";
import { castAt, closestPoint, solidOf, type Solid } from "../../headless/space/shapes";
import type { Node } from "../../headless/tree/node";
import type { Snapshot } from "../../headless/tree/snapshot";
import { Dice } from "../../headless/values/dice";
import { enumItem } from "../../headless/values/enums";
import { test } from "./support/harness";
import { addWalker, block, floorOf, openMap } from "./support/worlds";

/** `FUZZ_CALLS=N npm test -- games` plays N maps of each kind. */
const MAPS = tonumber(lune.process.args[2]) ?? 6;
const HALF = 30;
const SHAPES = ["Block", "Block", "Block", "Wedge", "Ball", "Cylinder"];

const between = (dice: Dice, low: number, high: number): number => low + dice.fraction() * (high - low);
const pointIn = (dice: Dice, height: number): Vector3 =>
	vector3(between(dice, -HALF, HALF), height, between(dice, -HALF, HALF));

/** Thin walls, steps, slabs overhead and tilted shapes of each kind. The origin is left free. */
function clutter(dice: Dice, count: number): Array<Snapshot> {
	const parts = new Array<Snapshot>();
	while (parts.size() < count) {
		const shape = SHAPES[dice.integer(0, SHAPES.size() - 1)];
		const size = vector3(between(dice, 0.05, 1) ** 2 * 14, between(dice, 0.2, 1) ** 2 * 14, between(dice, 2, 14));
		const position = pointIn(dice, dice.fraction() < 0.7 ? size.Y / 2 : between(dice, 0, 10));
		const tilt = dice.fraction() < 0.3 ? 90 : 0;
		const degrees = vector3(
			dice.fraction() * tilt,
			dice.fraction() < 0.7 ? between(dice, 0, 360) : 0,
			dice.fraction() * tilt,
		);
		if (magnitude(flatten(position)) < magnitude(size) / 2 + 2) continue;
		parts.push(block(`${shape}${parts.size()}`, size, position, { Shape: enumItem("PartType", shape) }, degrees));
	}
	return parts;
}

function pen(): Array<Snapshot> {
	const sides = [vector3(1, 0, 0), vector3(-1, 0, 0), vector3(0, 0, 1), vector3(0, 0, -1)];
	const sizeOf = ({ X }: Vector3): Vector3 => (X === 0 ? vector3(100, 400, 0.1) : vector3(0.1, 400, 100));
	const floor = block("Floor", vector3(100, 0.1, 100), vector3(0, -0.05, 0));
	return [floor, ...sides.map((side) => block("Fence", sizeOf(side), side.mul(HALF + 10).add(Y_AXIS.mul(200))))];
}

/** Platforms over a void, at heights and distances of which some can be jumped. */
function islands(dice: Dice): Array<Snapshot> {
	const parts = [floorOf(10)];
	for (const index of $range(1, 28)) {
		const position = pointIn(dice, between(dice, -6, 6));
		const size = vector3(between(dice, 4, 12), between(dice, 0.5, 3), between(dice, 4, 12));
		if (magnitude(flatten(position)) > 12) {
			parts.push(block(`Island${index}`, size, position, {}, vector3(0, between(dice, 0, 90), 0)));
		}
	}
	return parts;
}

function solidsOf({ server }: Game): Array<{ name: string; solid: Solid }> {
	const parts = server.service("Workspace").children.filter(({ info }) => info.name === "Part");
	return parts.map((part) => ({ name: part.name, solid: solidOf(part) }));
}

/** By rays, which share no code with the controller: no part cuts the line from the soles to the crown, or the root's way. */
function expectClear(solids: ReturnType<typeof solidsOf>, before: Vector3, root: Node, note: string): void {
	const now = positionOf(root);
	assert(now.Y > 3 - 0.01, `under the floor at ${now}, ${note}`);
	for (const { name, solid } of solids) {
		if (magnitude(closestPoint(solid, now).sub(now)) > 8) continue;
		const lines = [
			[now.sub(Y_AXIS.mul(2.99)), now.add(Y_AXIS.mul(1.99))],
			[now.add(vector3(0.33, 0, 0.33)), now.sub(vector3(0.33, 0, 0.33))],
			[now.add(vector3(0.33, 0, -0.33)), now.sub(vector3(0.33, 0, -0.33))],
			[before, now],
		];
		for (const [from, to] of lines) {
			const isCut = castAt(solid, from, to.sub(from)) ?? castAt(solid, to, from.sub(to));
			assert(!isCut, `in ${name} at ${now}, coming from ${before}, ${note}`);
		}
	}
}

test("no character ends up inside a wall or under a floor", () => {
	let furthest = 0;
	for (const seed of $range(1, MAPS)) {
		const dice = new Dice(seed);
		const session = openMap([...pen(), ...clutter(dice, 45)], { hasWholeMap: seed % 2 === 0 });
		const solids = solidsOf(session);
		const walkers = [16, 16, 50, 150].map((speed) => {
			const walker = addWalker(session.server, ZERO);
			walker.humanoid.WalkSpeed = speed;
			return walker;
		});
		for (const frame of $range(1, 400)) {
			const before = walkers.map(({ root }) => positionOf(root));
			for (const { humanoid } of walkers) {
				if (frame === 1 || dice.fraction() < 0.03) humanoid.MoveTo(pointIn(dice, 0).mul(2));
				if (dice.fraction() < 0.02) humanoid.Jump = true;
			}
			session.step();
			walkers.forEach(({ root }, index) => {
				expectClear(solids, before[index], root, `in frame ${frame} of seed ${seed}`);
				furthest = math.max(furthest, magnitude(flatten(positionOf(root))));
			});
		}
	}
	assert(furthest > HALF, "nobody got as far as the fence");
});

test("a character that a script puts anywhere comes to rest on something", () => {
	for (const seed of $range(1, MAPS)) {
		const dice = new Dice(seed);
		const session = openMap([...pen(), ...clutter(dice, 30)], { hasWholeMap: true });
		const { root, feet } = addWalker(session.server, ZERO);
		for (const _ of $range(1, 8)) {
			const position = pointIn(dice, between(dice, 0, 12));
			root.expose<Part>().CFrame = cframe(position);
			session.advance(2);
			assert(feet().Y > -0.01, `under the floor at ${feet()} after being put at ${position}, in seed ${seed}`);
		}
	}
});

function mapFor(seed: number): { parts: Array<Snapshot>; goals: Array<Vector3> } {
	const dice = new Dice(seed);
	const parts = seed % 2 === 0 ? islands(dice) : [floorOf(2 * HALF + 10), ...clutter(dice, 35)];
	const goals = [1, 2, 3].map(() => {
		const { Position } = parts[dice.integer(1, parts.size() - 1)].properties!.CFrame as CFrame;
		return seed % 2 === 0 ? Position.add(Y_AXIS.mul(4)) : pointIn(dice, 3);
	});
	return { parts, goals };
}

test("a path that PathfindingService gives can be walked with MoveTo and Jump", () => {
	const counts = { paths: 0, jumps: 0 };
	for (const seed of $range(1, MAPS)) {
		const { parts, goals } = mapFor(seed);
		const session = openMap(parts, { hasWholeMap: true });
		const { root, humanoid, feet } = addWalker(session.server, ZERO);
		let outcome: boolean | undefined;
		session.server.spawn(() => humanoid.MoveToFinished.Connect((hasArrived) => (outcome = hasArrived)));
		const isRunning = (): boolean =>
			humanoid.GetState().Name === "Running" && root.get<Vector3>("Velocity").Y === 0;
		for (const goal of goals) {
			const waypoints = computePath(session.server, positionOf(root), goal, DEFAULT_AGENT);
			for (const { Position, Action } of waypoints) {
				outcome = undefined;
				if (Action.Name === "Jump") [humanoid.Jump, counts.jumps] = [true, counts.jumps + 1];
				humanoid.MoveTo(Position);
				session.runUntil(() => outcome !== undefined && isRunning(), 9);
				const isThere = outcome === true && magnitude(feet().sub(Position)) < 4;
				assert(
					isThere,
					`at ${feet()} and not at ${Position} (${Action.Name}), on the way to ${goal} in seed ${seed}`,
				);
			}
			if (!waypoints.isEmpty()) counts.paths++;
		}
	}
	assert(counts.paths >= MAPS, `only ${counts.paths} paths were found`);
	assert(counts.jumps > 0, "no path had a jump");
});

test("a route that a player finds can be walked without finding another", () => {
	const counts = { routes: 0, leaps: 0 };
	for (const seed of $range(1, MAPS)) {
		const { parts, goals } = mapFor(seed);
		const session = openMap(parts, { hasWholeMap: true, seed });
		const client = session.join();
		session.advance(3);
		for (const goal of goals) {
			const walker = findFreeWalker(client);
			assert(!typeIs(walker, "string"), `${walker} in seed ${seed}`);
			const errand = createErrand(goal);
			const route = planWalk(client, walker, errand);
			if (typeIs(route, "string")) continue;
			// Without `update`, a walk keeps to its first route.
			const walk = new Walk(client, walker, errand, route);
			session.runUntil(() => walk.outcome !== undefined, 30);
			walk.stop();
			session.advance(0.25);
			const position = positionOf(client.player.get<Node>("Character").findChild("HumanoidRootPart")!);
			const isThere = walk.outcome === true && magnitude(flatten(position.sub(goal))) < 0.5;
			assert(isThere, `at ${position} and not at ${goal}, in seed ${seed}`);
			counts.routes++;
			counts.leaps += route.filter(({ way }) => way !== "Walk").size();
		}
	}
	assert(counts.routes >= MAPS, `only ${counts.routes} routes were found`);
	assert(counts.leaps > 0, "no route had a leap");
});
