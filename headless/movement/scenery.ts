import { vector3, Y_AXIS } from "../datatypes/Vector3";
import { collisionGroupsOf, pairOf } from "../space/collision-groups";
import { spanAt } from "../space/hulls";
import { gridOf, type Fixture, type PartGrid } from "../space/part-grid";
import type { Host, Node } from "../tree/node";

/** Heights that differ by less than this are the same. Positions have only 32 bits. */
export const SLACK = 2e-3;

/** What is under a cylinder, and what is over it. */
export interface Footing {
	/** Minus infinity over a void. */
	readonly height: number;
	readonly normal: Vector3;
	/** Absent for the ground that stands in for a missing map. */
	readonly floor?: Fixture;
	/** The lowest underside of the parts whose tops the feet cannot reach. A wall counts too, so this may be below the head. */
	readonly ceiling: number;
}

/** What one walker cannot pass through. */
export class Scenery {
	/** The height of an endless floor that stands in for a missing map. */
	groundLevel = -math.huge;
	group = "Default";
	readonly grid: PartGrid;
	private readonly apart: ReadonlySet<string>;

	constructor(
		readonly side: Host,
		private readonly isPassable: (part: Node) => boolean,
	) {
		this.grid = gridOf(side);
		this.apart = collisionGroupsOf(side.root).apart;
	}

	/** The obstacles within `radius` of the line that runs from `below` under `at` to `above` over it. */
	obstaclesAround(at: Vector3, radius: number, below: number, above: number): Array<Fixture> {
		const low = at.sub(vector3(radius, below, radius));
		const high = at.add(vector3(radius, above, radius));
		return this.grid.fixturesIn({ low, high }).filter((fixture) => this.isObstacle(fixture));
	}

	isObstacle({ collides, group, part }: Fixture): boolean {
		if (!collides || this.isPassable(part)) return false;
		return this.apart.isEmpty() || !this.apart.has(pairOf(this.group, group));
	}

	/** The floor is the highest that is at most `reach` above the feet. */
	footingAt(obstacles: ReadonlyArray<Fixture>, feet: Vector3, radius: number, reach: number): Footing {
		const highest = feet.Y + reach + SLACK;
		let height = this.groundLevel <= highest ? this.groundLevel : -math.huge;
		let normal = Y_AXIS;
		let ceiling = math.huge;
		let floor: Fixture | undefined;
		for (const obstacle of obstacles) {
			const [top, bottom, facing] = spanAt(obstacle, feet, radius);
			if (top === undefined) continue;
			if (top > highest) ceiling = math.min(ceiling, bottom);
			else if (top >= height) [height, normal, floor] = [top, facing, obstacle];
		}
		return { height, normal, floor, ceiling };
	}

	/** Where nothing at all is under `feet`, the map is taken to be missing, and to be level with them. */
	supplyMissingGround(feet: Vector3, radius: number): void {
		this.groundLevel = -math.huge;
		const { floor } = this.footingAt(this.obstaclesAround(feet, radius, math.huge, SLACK), feet, radius, 0);
		if (!floor) this.groundLevel = feet.Y;
	}
}
