// Finds the way by which a player would walk to a position or a part.
import { isVector3, magnitude, normalize, vector3 } from "../datatypes/Vector3";
import { atHeight, flatten, type Body, type Build } from "../movement/body";
import { Scenery } from "../movement/scenery";
import { rootPartOf, type Walker } from "../movement/walker";
import type { Client } from "../network/client";
import { MAX_EFFORT, withinEffort } from "../paths/effort";
import { findPath, findSpot } from "../paths/find-path";
import { Ground, type Spot } from "../paths/ground";
import { Moves } from "../paths/moves";
import type { Leg, Outcome } from "../paths/search";
import { spanAt } from "../space/hulls";
import { shapeOf, type Shape } from "../space/part-grid";
import { closestPointOfSolid } from "../space/shapes";
import type { Node } from "../tree/node";

export type Destination = Vector3 | Shape;

/** A leap is tried with a little less than the player has, so that it does not hang on a hair. */
const CAUTION = 0.98;
const CLEAR_OF_WALLS = 0.05;
const CONTACT = 0.01;
/** Where to look for a spot at a part, in shares of its bounds and a margin. */
const SHARES = [0, 0.25, 0.5, 0.75, 1];
const MARGIN = 2;
/** A spinning part changes the map in every frame, so a search that has failed is not repeated at each change. */
const SECONDS_BEFORE_RETRY = 1;
/** A costly search waits longer before a retry, up to this long for one that took all of `MAX_EFFORT`. */
const SECONDS_FOR_ALL_EFFORT = 20;
const GIVEN_UP = "the search for a path was given up as too long, so try a nearer place first";

export const destinationOf = (goal: Vector3 | Node): Destination => (isVector3(goal) ? goal : shapeOf(goal));
export const centreOf = (destination: Destination): Vector3 =>
	isVector3(destination) ? destination : destination.frame.Position;

/** Whether a body touches a shape, or would if it were `wider` and `taller`. */
export function touches(shape: Shape, feet: Vector3, { radius, height }: Build, wider = 0, taller = 0): boolean {
	const [top, bottom] = spanAt(shape, feet, radius + wider + CONTACT);
	return top !== undefined && top >= feet.Y - CONTACT && bottom <= feet.Y + height + taller;
}

/** The spots from which a part can be touched, if need be with a jump: those at its middle, and then any others. */
function spotsAtPart(ground: Ground, shape: Shape): Array<() => Array<Spot>> {
	const { build } = ground.agent;
	const jumpHeight = (CAUTION * build.jumpSpeed) ** 2 / (2 * build.gravity);
	const gap = build.radius + 2 * CLEAR_OF_WALLS;
	const spotsAt = (point: Vector3): Array<Spot> =>
		ground.spotsAt(point, build.radius).filter(({ feet }) => touches(shape, feet, build, gap, jumpHeight));
	const around = (): Array<Spot> => {
		const spots = new Array<Spot>();
		const margin = vector3(MARGIN, 0, MARGIN);
		const size = shape.high.sub(shape.low).add(margin.mul(2));
		for (const x of SHARES) {
			for (const z of SHARES) {
				const sample = shape.low.sub(margin).add(size.mul(vector3(x, 0.5, z)));
				const nearest = closestPointOfSolid(shape, sample);
				const away = flatten(sample.sub(nearest));
				for (const spot of spotsAt(magnitude(away) > gap ? nearest.add(normalize(away).mul(gap)) : sample)) {
					spots.push(spot);
				}
			}
		}
		return spots;
	};
	return [() => spotsAt(shape.frame.Position), around];
}

function search(scenery: Scenery, { feet, footing, build }: Body, destination: Destination): Outcome | "no room" {
	const cautious = { ...build, walkSpeed: CAUTION * build.walkSpeed, jumpSpeed: CAUTION * build.jumpSpeed };
	const ground = new Ground(scenery, {
		build: cautious,
		clearance: build.radius + CLEAR_OF_WALLS,
		headroom: build.height,
	});
	const start = { feet: atHeight(feet, footing.height), label: "", cost: 1 };
	const choices = isVector3(destination)
		? [() => [destination].mapFiltered((position) => findSpot(ground, position))]
		: spotsAtPart(ground, destination);
	let outcome: Outcome | "no room" = "no room";
	for (const listGoals of choices) {
		const goals = listGoals();
		if (!goals.isEmpty()) outcome = findPath(new Moves(ground), start, goals);
		if (!typeIs(outcome, "string")) break;
	}
	return outcome;
}

/** The legs from where `body` stands or is about to land, or else why there are none. */
function findRoute(client: Client, body: Body, destination: Destination): Array<Leg> | string {
	const { scenery, feet, build } = body;
	const below = scenery.obstaclesAround(feet, build.radius, math.huge, 0);
	body.footing = scenery.footingAt(below, feet, build.radius, 0);
	if (body.footing.height === -math.huge) return "nothing is under the character";
	let outcome = search(scenery, body, destination);
	if (typeIs(outcome, "string") && client.replica.streamer) {
		// The rest of the way is streamed in as the player walks.
		const whole = new Scenery(client.player.side, () => false);
		[whole.group, whole.groundLevel] = [scenery.group, scenery.groundLevel];
		outcome = search(whole, body, destination);
	}
	if (!typeIs(outcome, "string")) return outcome;
	const hint = client.side.options.hasWholeMap ? "" : ", in as much of the map as Rojo has";
	return `${outcome === "no room" ? "there is nowhere to stand there" : "no path leads there"}${hint}`;
}

/** One wish to get somewhere. All of its routes share one allowance of effort. */
export interface Errand {
	readonly goal: Vector3 | Node;
	effortLeft: number;
	/** The errand's last route or why there was none, and all else that this answer depended on. */
	last?: { readonly answer: Array<Leg> | string; readonly facts: string; readonly retryAt: number };
}

export const createErrand = (goal: Vector3 | Node): Errand => ({ goal, effortLeft: MAX_EFFORT });

/** A route from where the character is now, or else why there is none. Asking again costs nothing until anything changes. */
export function planWalk(client: Client, walker: Walker, errand: Errand): Array<Leg> | string {
	const [{ goal, last }, { now }] = [errand, client.side.scheduler];
	if (last && typeIs(last.answer, "string") && (now < last.retryAt || errand.effortLeft <= 0)) return last.answer;
	const body = walker.createBody(rootPartOf(walker.humanoid)!);
	const destination = destinationOf(goal);
	const { feet, build, scenery } = body;
	const facts = `${feet} ${centreOf(destination)} ${scenery.grid.version} ${scenery.group} ${build.walkSpeed} ${build.jumpSpeed}`;
	if (last?.facts === facts) return last.answer;
	const [found, cost] = withinEffort(errand.effortLeft, () => findRoute(client, body, destination));
	errand.effortLeft -= cost;
	// An earlier search that came to its end gives the better reason.
	const answer = found ?? (typeIs(last?.answer, "string") ? last.answer : GIVEN_UP);
	const seconds = math.max(SECONDS_BEFORE_RETRY, (SECONDS_FOR_ALL_EFFORT * cost) / MAX_EFFORT);
	errand.last = { answer, facts, retryAt: now + seconds };
	return answer;
}
