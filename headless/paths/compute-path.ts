// What PathfindingService makes of its parameters and of the game's modifiers and links.
import { pathWaypoint } from "../datatypes/PathWaypoint";
import { magnitude, Y_AXIS } from "../datatypes/Vector3";
import { flatten, type Build } from "../movement/body";
import { CLIMB_SHARE, jumpSpeedFrom, minFloorRiseOf } from "../movement/build";
import { Scenery } from "../movement/scenery";
import { sideOf } from "../side";
import { collisionGroupsOf } from "../space/collision-groups";
import { shapeOf } from "../space/part-grid";
import { isSolid, positionOf } from "../space/parts";
import { ROOT_HEIGHT } from "../space/rig";
import type { Host, Node } from "../tree/node";
import { MAX_EFFORT, withinEffort } from "./effort";
import { findPath, findSpot } from "./find-path";
import { Ground, type Spot } from "./ground";
import { listMarkers } from "./markers";
import { Moves } from "./moves";
import type { Leg, Link } from "./search";

export interface PathOptions {
	readonly radius: number;
	readonly height: number;
	readonly canJump: boolean;
	readonly canClimb: boolean;
	readonly spacing: number;
	readonly costs: ReadonlyMap<string, number>;
}

/** The default agent, whose radius is 2, was recorded to pass a door that is 3 wide. */
const SMALL_AGENT = { radius: 2, clearance: 0.98 };
const BODY_RADIUS = 0.5;
const BODY_HEIGHT = 5;
/** What a Humanoid has by default. */
const HUMANOID = { walkSpeed: 16, jumpHeight: 7.2 };
/** The weaker body that a path counts on. */
const CAUTIOUS = { walkSpeed: 14, jumpHeight: 6.5 };
const MAX_CLEARANCE = 32;
const MAX_DISTANCE = 3000;
const MAX_KEPT_GROUNDS = 8;
const MAX_KEPT_COLUMNS = 100_000;

const keptGroundsOf = (): { version?: number; readonly byAgent: Map<string, Moves> } => ({ byAgent: new Map() });

/** Half a stud less than the radius lets a line of whole studs pass through any door that is just wide enough. */
function clearanceFor(radius: number): number {
	const clearance = radius > SMALL_AGENT.radius ? radius - 0.5 : math.min(radius - 0.5, SMALL_AGENT.clearance);
	return clearance > BODY_RADIUS ? math.min(clearance, MAX_CLEARANCE) : BODY_RADIUS;
}

function createGround(side: Host, start: Vector3, { radius, height, canJump, canClimb, costs }: PathOptions): Ground {
	const modifiers = listMarkers(side, "PathfindingModifier").filter(({ parent }) => isSolid(parent!));
	const passable = new Set(
		modifiers.mapFiltered((node) => (node.get("PassThrough") === true ? node.parent : undefined)),
	);
	const regions = modifiers.mapFiltered((modifier) => {
		const label = modifier.get<string>("Label");
		return label === "" ? undefined : { shape: shapeOf(modifier.parent!), label };
	});
	const scenery = new Scenery(side, (part) => passable.has(part));
	if (!sideOf(side.root).options.hasWholeMap) {
		// A path may start at a root part or on the floor, and missing ground is taken to be where the first would stand.
		scenery.supplyMissingGround(start.add(Y_AXIS.mul(ROOT_HEIGHT)), BODY_RADIUS);
		scenery.groundLevel -= 2 * ROOT_HEIGHT;
	}
	const gravity = side.service("Workspace").get<number>("Gravity");
	const build: Build = {
		radius: BODY_RADIUS,
		height: math.clamp(height, 1, BODY_HEIGHT),
		stepHeight: ROOT_HEIGHT - 1,
		minFloorRise: minFloorRiseOf(90),
		walkSpeed: CAUTIOUS.walkSpeed,
		jumpSpeed: canJump ? jumpSpeedFrom(math.sqrt(2 * gravity * CAUTIOUS.jumpHeight), gravity) : 0,
		climbSpeed: canClimb ? CLIMB_SHARE * CAUTIOUS.walkSpeed : 0,
		gravity,
	};
	const clearance = clearanceFor(radius);
	const jumpSpeed = jumpSpeedFrom(math.sqrt(2 * gravity * HUMANOID.jumpHeight), gravity);
	const follower = { ...build, walkSpeed: HUMANOID.walkSpeed, jumpSpeed };
	return new Ground(scenery, { build, follower, clearance, headroom: height, costs, regions });
}

/** NPCs ask again and again in the same surroundings, so what was found out is kept for as long as it holds. */
function movesFor(side: Host, start: Vector3, options: PathOptions): Moves {
	const fresh = createGround(side, start, options);
	const { scenery, agent } = fresh;
	scenery.grid.refresh();
	const facts: Array<defined> = [scenery.groundLevel, agent.build.gravity];
	for (const pair of [...collisionGroupsOf(side.root).apart].sort()) facts.push(pair);
	for (const value of [options.radius, options.height, options.canJump, options.canClimb]) facts.push(value);
	for (const cost of [...options.costs].map(([name, value]) => `${name}=${value}`).sort()) facts.push(cost);
	for (const modifier of listMarkers(side, "PathfindingModifier")) {
		const { parent } = modifier;
		const place = isSolid(parent!) ? `${positionOf(parent!)} ${parent!.get("Size")}` : "";
		facts.push(`${modifier.get("Label")} ${modifier.get("PassThrough")} ${place}`);
	}
	const [kept, key] = [side.root.extra(keptGroundsOf), facts.map(tostring).join("\n")];
	if (kept.version !== scenery.grid.version || kept.byAgent.size() > MAX_KEPT_GROUNDS) kept.byAgent.clear();
	kept.version = scenery.grid.version;
	const known = kept.byAgent.get(key);
	if (known && known.ground.size < MAX_KEPT_COLUMNS) return known;
	const moves = new Moves(fresh);
	kept.byAgent.set(key, moves);
	return moves;
}

function linksOn(ground: Ground): Array<Link> {
	const links = new Array<Link>();
	for (const link of listMarkers(ground.scenery.side, "PathfindingLink")) {
		const spotOf = (property: string): Spot | undefined => {
			const attachment = link.get<Node | undefined>(property);
			return attachment && findSpot(ground, attachment.expose<Attachment>().WorldPosition);
		};
		const [from, to, label] = [spotOf("Attachment0"), spotOf("Attachment1"), link.get<string>("Label")];
		if (!from || !to) continue;
		const cost = ground.agent.costs?.get(label) ?? 1;
		links.push({ from, to, label, cost });
		if (link.get("IsBidirectional") === true) links.push({ from: to, to: from, label, cost });
	}
	return links;
}

/** As on Roblox, `Jump` marks the waypoint that a jump ends on. */
function endOf({ to, way, label }: Leg): PathWaypoint {
	if (way === "Jump") return pathWaypoint(to.feet, "Jump", "Jump");
	if (way === "Link") return pathWaypoint(to.feet, "Custom", label);
	return pathWaypoint(to.feet, "Walk", way === "Climb" ? "Climb" : to.label);
}

function waypointsOf(ground: Ground, start: Spot, legs: ReadonlyArray<Leg>, spacing: number): Array<PathWaypoint> {
	const waypoints = [pathWaypoint(start.feet, "Walk", start.label)];
	let from = start.feet;
	for (const leg of legs) {
		const { to, way } = leg;
		const offset = flatten(to.feet.sub(from));
		const between = way === "Walk" && spacing > 0 ? math.ceil(magnitude(offset) / spacing - 0.01) - 1 : 0;
		const line = between > 0 ? (ground.traceLine(from, to.feet) ?? []) : [];
		for (const count of $range(1, line.isEmpty() ? 0 : between)) {
			const share = (count * spacing) / magnitude(offset);
			const near = line[math.clamp(math.round(share * line.size()) - 1, 0, line.size() - 1)];
			waypoints.push(
				pathWaypoint(flatten(from).add(offset.mul(share)).add(Y_AXIS.mul(near.feet.Y)), "Walk", near.label),
			);
		}
		waypoints.push(endOf(leg));
		from = to.feet;
	}
	return waypoints;
}

/** There are no waypoints if there is no path. */
export function computePath(side: Host, from: Vector3, to: Vector3, options: PathOptions): Array<PathWaypoint> {
	if (!(magnitude(to.sub(from)) <= MAX_DISTANCE)) return [];
	const moves = movesFor(side, from, options);
	const { ground } = moves;
	const [waypoints] = withinEffort(MAX_EFFORT, () => {
		const [start, goal] = [findSpot(ground, from), findSpot(ground, to)];
		const outcome = start && goal ? findPath(moves, { ...start, cost: 1 }, [goal], linksOn(ground)) : "no path";
		return outcome === "no path" ? [] : waypointsOf(ground, start!, outcome, options.spacing);
	});
	if (!waypoints) side.remark("path-given-up");
	return waypoints ?? [];
}

/** The index, from 1, of the first waypoint from `first` on that can no longer be walked to. -1 if there is none. */
export function findBlockedWaypoint(
	side: Host,
	waypoints: ReadonlyArray<PathWaypoint>,
	first: number,
	options: PathOptions,
): number {
	if (waypoints.isEmpty()) return -1;
	const ground = createGround(side, waypoints[0].Position, options);
	if (ground.scenery.groundLevel > -math.huge) ground.scenery.groundLevel = waypoints[0].Position.Y;
	const blocked = waypoints.findIndex(({ Position, Action, Label }, index) => {
		if (index < math.max(first - 1, 1) || Action.Name !== "Walk" || Label === "Climb") return false;
		const before = waypoints[index - 1].Position;
		const isDrop = before.Y - Position.Y > ground.agent.build.stepHeight;
		return isDrop ? findSpot(ground, Position) === undefined : !ground.canWalk(before, Position);
	});
	return blocked < 0 ? -1 : blocked + 1;
}
