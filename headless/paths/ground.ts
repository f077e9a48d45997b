// Where an agent can stand, and between which such spots it can walk in a straight line. All is worked out on demand, with
// the probe that a body itself uses, and holds until a part changes.
import { lerpVector, magnitude, normalize, vector3, X_AXIS, Z_AXIS } from "../datatypes/Vector3";
import { atHeight, flatten, isTruss, type Build } from "../movement/body";
import { SLACK, type Footing, type Scenery } from "../movement/scenery";
import { spanAt } from "../space/hulls";
import type { Fixture, Shape } from "../space/part-grid";
import type { Node } from "../tree/node";
import { spend } from "./effort";

export interface Agent {
	readonly build: Build;
	/** How far the agent's middle keeps from walls. At least the build's radius. */
	readonly clearance: number;
	readonly headroom: number;
	/** For a path that scripts follow: the stronger body with which each leap must also work, from a little off its spot. */
	readonly follower?: Build;
	/** The cost of a stud, by the name of a material or the label of a modifier. */
	readonly costs?: ReadonlyMap<string, number>;
	/** Parts with a PathfindingModifier, each with its label. */
	readonly regions?: ReadonlyArray<{ readonly shape: Shape; readonly label: string }>;
}

export interface Spot {
	readonly feet: Vector3;
	readonly label: string;
	/** The cost of walking a stud here. */
	readonly cost: number;
	/** Whether it is the top of a truss that the agent can climb. */
	readonly isClimbable?: boolean;
}

/** Obstacles are fetched for a square of this size at a time. */
const TILE = 8;
/** In a tile that is open, spots this far apart can be walked between. */
export const STRIDE = 4;
/** A floor must be this near to the agent's middle. A body can stand on less, but no path counts on that. */
const SUPPORT_RADIUS = 0.2;
const EDGE_COST = 3;
const SAMPLE_STUDS = 0.5;
/** How far from a waypoint a `MoveTo` ends. */
const FOLLOWER_STUDS = 0.9;
const NOTABLE_RISE = 0.25;
const SIDES = [X_AXIS, Z_AXIS, X_AXIS.mul(-1), Z_AXIS.mul(-1)];
const CORNERS = [vector3(1, 0, 1), vector3(1, 0, -1), vector3(-1, 0, 1), vector3(-1, 0, -1)];

interface Tile {
	readonly obstacles: ReadonlyArray<Fixture>;
	/** The height of a level floor which fills the tile and its surroundings, with nothing on it or over it. */
	readonly openHeight?: number;
}

export class Ground {
	/** How many columns have been worked out. */
	size = 0;
	/** The least that a stud can cost. */
	readonly lowestCost: number = 1;
	private readonly tiles = new Map<Vector3, Tile>();
	private readonly columns = new Map<Vector3, ReadonlyArray<Spot>>();

	constructor(
		readonly scenery: Scenery,
		readonly agent: Agent,
	) {
		if (agent.costs) for (const [, cost] of agent.costs) this.lowestCost = math.min(this.lowestCost, cost);
	}

	/** The spots above one another at a point of the lattice of whole studs. `point` has a Y of 0. */
	column(point: Vector3): ReadonlyArray<Spot> {
		spend("column");
		let spots = this.columns.get(point);
		if (spots) return spots;
		this.size++;
		this.columns.set(point, (spots = this.spotsAt(point, this.agent.clearance)));
		return spots;
	}

	isInTheOpen({ feet }: Spot): boolean {
		const { openHeight } = this.tileAt(feet);
		return openHeight !== undefined && math.abs(openHeight - feet.Y) < SLACK;
	}

	/** Whether some part near the spot is clear of its floor. */
	hasOverhang({ feet }: Spot): boolean {
		return this.tileAt(feet).obstacles.some(({ low }) => low.Y > feet.Y + this.agent.build.stepHeight);
	}

	/** From the lowest up. */
	spotsAt(point: Vector3, clearance: number): Array<Spot> {
		const { groundLevel } = this.scenery;
		const tops = groundLevel > -math.huge ? [groundLevel] : [];
		for (const obstacle of this.tileAt(point).obstacles) {
			const [top] = spanAt(obstacle, point, SUPPORT_RADIUS);
			if (top !== undefined && top > groundLevel) tops.push(top);
		}
		const spots = new Array<Spot>();
		for (const top of tops.sort()) {
			const footing = this.footingFrom(atHeight(point, top));
			const isKnown = spots.some(({ feet }) => math.abs(feet.Y - (footing?.height ?? 0)) < SLACK);
			const spot = footing && !isKnown ? this.spotOn(point, footing, clearance) : undefined;
			if (spot) spots.push(spot);
		}
		return spots;
	}

	/** Whether something at `point` is in the way at every height from `low` to `high`. */
	isWalledAt(point: Vector3, low: number, high: number): boolean {
		return this.tileAt(point).obstacles.some((obstacle) => {
			const [top, bottom] = spanAt(obstacle, point, this.agent.build.radius);
			return top !== undefined && top > high && bottom < low && !this.canClimb(obstacle);
		});
	}

	/** Whether a body gets from one to the other in a straight line, with no more than steps up and down. */
	canWalk(from: Vector3, to: Vector3): boolean {
		return this.follow(from, to, () => true);
	}

	/** Where a script's `MoveTo` may have ended, short of `feet`. There are none for a player, who stops on the spot. */
	startsNear(feet: Vector3): Array<Vector3> {
		return (this.agent.follower ? [...SIDES, ...CORNERS.map((corner) => normalize(corner))] : []).mapFiltered(
			(side) => {
				const point = feet.add(side.mul(FOLLOWER_STUDS));
				const footing = this.footingFrom(point);
				return footing && atHeight(point, footing.height);
			},
		);
	}

	/** Whether a way uphill also works from each of `startsNear`. On the level, a body slides past what it brushes. */
	forgivesFollower(from: Vector3, to: Vector3): boolean {
		return to.Y - from.Y < NOTABLE_RISE || this.startsNear(from).every((start) => this.canWalk(start, to));
	}

	/** The spots along that line, each with all its clearance, or nothing if there is no such line. */
	traceLine(from: Vector3, to: Vector3): Array<Spot> | undefined {
		const spots = new Array<Spot>();
		const isWhole = this.follow(from, to, (point, footing) => {
			const spot = this.spotOn(point, footing, this.agent.clearance);
			if (spot) spots.push(spot);
			return spot !== undefined;
		});
		return isWhole ? spots : undefined;
	}

	private follow(from: Vector3, to: Vector3, visit: (point: Vector3, footing: Footing) => boolean): boolean {
		const samples = math.ceil(magnitude(flatten(to.sub(from))) / math.min(SAMPLE_STUDS, this.agent.build.radius));
		let height = from.Y;
		for (const sample of $range(1, samples)) {
			const point = lerpVector(from, to, sample / samples);
			const footing = this.footingFrom(atHeight(point, height));
			if (!footing || !visit(point, footing)) return false;
			height = footing.height;
		}
		return math.abs(height - to.Y) < this.agent.build.stepHeight / 2;
	}

	/** Where a body that came to `feet` would stand, if it could. */
	private footingFrom(feet: Vector3): Footing | undefined {
		spend("footing");
		const { radius, stepHeight, minFloorRise, height: tallness } = this.agent.build;
		const footing = this.scenery.footingAt(this.tileAt(feet).obstacles, feet, radius, stepHeight);
		const { height, normal, ceiling } = footing;
		const hasRoom = ceiling >= math.max(height, feet.Y) + tallness - SLACK;
		return hasRoom && height >= feet.Y - stepHeight - SLACK && normal.Y >= minFloorRise ? footing : undefined;
	}

	private spotOn(point: Vector3, { height, floor, ceiling }: Footing, clearance: number): Spot | undefined {
		const { build, headroom, costs } = this.agent;
		const { obstacles } = this.tileAt(point);
		const feet = atHeight(point, height);
		if (ceiling < height + headroom - SLACK) return undefined;
		for (const obstacle of obstacles) {
			const [top, bottom, normal] = spanAt(obstacle, feet, clearance);
			if (top === undefined || bottom >= height + headroom - SLACK) continue;
			// A slope that can be walked on is no wall, however high it is by the edge of the clearance.
			const slope = normal.Y >= build.minFloorRise ? magnitude(flatten(normal)) / normal.Y : 0;
			if (top - slope * clearance > height + build.stepHeight + SLACK) return undefined;
		}
		const isAtEdge = this.isAtEdge(feet, floor);
		const label = this.labelAt(feet, floor?.part);
		return {
			feet,
			label,
			cost: (costs?.get(label) ?? 1) * (isAtEdge ? EDGE_COST : 1),
			isClimbable: floor && this.canClimb(floor),
		};
	}

	private canClimb(obstacle: Fixture): boolean {
		return this.agent.build.climbSpeed > 0 && isTruss(obstacle);
	}

	private isAtEdge(feet: Vector3, floor: Fixture | undefined): boolean {
		const { build, clearance } = this.agent;
		// A negative radius shrinks the floor.
		if (!floor || spanAt(floor, feet, -clearance)[0] !== undefined) return false;
		const reach = 2 * build.stepHeight;
		return SIDES.some((side) => {
			const beside = this.scenery.footingAt(this.tileAt(feet).obstacles, feet.add(side.mul(clearance)), 0, reach);
			return beside.height < feet.Y - reach;
		});
	}

	private labelAt(feet: Vector3, floor: Node | undefined): string {
		const region = this.agent.regions?.find(({ shape }) => {
			const [top, bottom] = spanAt(shape, feet, this.agent.build.radius);
			return top !== undefined && top >= feet.Y - SLACK && bottom < feet.Y + this.agent.headroom;
		});
		return region?.label ?? floor?.get<EnumItem>("Material").Name ?? "Plastic";
	}

	private tileAt({ X, Z }: Vector3): Tile {
		const key = vector3(X.idiv(TILE) + 0, 0, Z.idiv(TILE) + 0);
		const known = this.tiles.get(key);
		if (known) return known;
		const centre = key.add(vector3(0.5, 0, 0.5)).mul(TILE);
		const reach = TILE / 2 + STRIDE + this.agent.clearance;
		const obstacles = this.scenery.obstaclesAround(centre, reach, math.huge, math.huge);
		const tile = { obstacles, openHeight: this.findOpenHeight(centre, reach, obstacles) };
		this.tiles.set(key, tile);
		return tile;
	}

	private findOpenHeight(centre: Vector3, reach: number, obstacles: ReadonlyArray<Fixture>): number | undefined {
		const { groundLevel } = this.scenery;
		const isNear = ({ shape: { low, high } }: { shape: Shape }): boolean =>
			low.X < centre.X + reach &&
			high.X > centre.X - reach &&
			low.Z < centre.Z + reach &&
			high.Z > centre.Z - reach;
		if (this.agent.regions?.some(isNear)) return undefined;
		const highest = obstacles.reduce((height, { high }) => math.max(height, high.Y), groundLevel);
		if (highest === groundLevel) return highest;
		const floors = obstacles.filter(({ high }) => high.Y > highest - SLACK);
		const covers = (corner: Vector3): boolean =>
			(spanAt(floors[0], centre.add(corner.mul(reach)), 0)[0] ?? -math.huge) > highest - SLACK;
		return floors.size() === 1 && CORNERS.every(covers) ? highest : undefined;
	}
}
