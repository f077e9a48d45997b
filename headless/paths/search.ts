// A* over the spots of `Ground`. A search that fails has to visit all that can be reached, which on a baseplate is far too
// much. So once a search has gone on for a while, a flood also spreads back from the goals, and either may prove that there
// is no path.
import { magnitude, vector3, vectors } from "../datatypes/Vector3";
import { TimerQueue } from "../threads/timer-queue";
import { spend } from "./effort";
import type { Spot } from "./ground";
import { roundToLattice, walkBetween, type Move, type Moves, type Way } from "./moves";

export interface Leg {
	readonly to: Spot;
	readonly way: Way;
	readonly label?: string;
}

/** A PathfindingLink, in one direction. */
export interface Link {
	readonly from: Spot;
	readonly to: Spot;
	readonly label: string;
	readonly cost: number;
}

export type Outcome = Array<Leg> | "no path";

const SPOTS_BEFORE_FLOOD = 200;
/** Above 1, the search is much quicker, and its path a little longer before it is straightened. */
const GREED = 1.3;

export class Search {
	/** The moves to and from spots that are off the lattice, by each of their ends. */
	private readonly extraFrom = new Map<Spot, Array<Move>>();
	private readonly extraTo = new Map<Spot, Array<Move>>();
	private readonly offLattice = new Set<Spot>();
	private readonly reached = new Map<Spot, { readonly from?: Spot; readonly leg?: Leg; readonly cost: number }>();
	private readonly open = new TimerQueue<Move>();
	private readonly flooded = new Set<Spot>();
	private readonly floodFront = new Array<Spot>();
	private hasFloodMetSearch = false;
	private readonly lowestGoal: Vector3;
	private readonly highestGoal: Vector3;

	constructor(
		private readonly moves: Moves,
		private readonly start: Spot,
		private readonly goals: ReadonlyArray<Spot>,
		links: ReadonlyArray<Link>,
	) {
		this.lowestGoal = goals.reduce((corner, { feet }) => vectors.min(corner, feet), goals[0].feet);
		this.highestGoal = goals.reduce((corner, { feet }) => vectors.max(corner, feet), goals[0].feet);
		for (const spot of [start, ...goals]) this.attach(spot);
		for (const { from, to, label, cost } of links) {
			for (const spot of [from, to]) this.attach(spot);
			this.addExtra({ from, to, label, way: "Link", cost: cost * magnitude(to.feet.sub(from.feet)) });
		}
		for (const goal of goals) {
			this.flooded.add(goal);
			this.floodFront.push(goal);
		}
	}

	run(): Outcome {
		this.reach(this.start, { cost: 0 });
		let count = 0;
		for (let move = this.open.takeDue(math.huge); move; move = this.open.takeDue(math.huge)) {
			spend("move");
			const { from, to, label } = move;
			const way = this.reached.has(to) ? undefined : this.moves.try(move);
			if (way === undefined) continue;
			this.reach(to, { from, leg: { to, way, label }, cost: this.reached.get(from)!.cost + move.cost });
			if (this.goals.includes(to)) return this.legsTo(to);
			if (++count > SPOTS_BEFORE_FLOOD && !this.floodOn(count - SPOTS_BEFORE_FLOOD - 1)) break;
		}
		return "no path";
	}

	/** Joins a spot to those of the lattice around it. It may lack the clearance that they have. */
	private attach(spot: Spot): void {
		if (this.offLattice.has(spot)) return;
		this.offLattice.add(spot);
		const reach = math.ceil(this.moves.ground.agent.clearance) + 1;
		for (const x of $range(-reach, reach)) {
			for (const z of $range(-reach, reach)) {
				for (const other of this.moves.ground.column(roundToLattice(spot.feet).add(vector3(x, 0, z)))) {
					this.addExtra(walkBetween(spot, other));
					this.addExtra(walkBetween(other, spot));
				}
			}
		}
	}

	private addExtra(move: Move): void {
		this.extraFrom.set(move.from, [...(this.extraFrom.get(move.from) ?? []), move]);
		this.extraTo.set(move.to, [...(this.extraTo.get(move.to) ?? []), move]);
	}

	private movesAround(spot: Spot, isBackwards: boolean): Array<Move> {
		const moves = this.offLattice.has(spot) ? [] : [...this.moves.around(spot, isBackwards)];
		for (const move of (isBackwards ? this.extraTo : this.extraFrom).get(spot) ?? []) moves.push(move);
		return moves.filter(({ cost }) => cost < math.huge);
	}

	private reach(spot: Spot, how: { from?: Spot; leg?: Leg; cost: number }): void {
		this.reached.set(spot, how);
		this.hasFloodMetSearch ||= this.flooded.has(spot);
		for (const move of this.movesAround(spot, false)) {
			const { feet } = move.to;
			if (this.reached.has(move.to)) continue;
			const left = magnitude(vectors.min(vectors.max(feet, this.lowestGoal), this.highestGoal).sub(feet));
			this.open.add(how.cost + move.cost + GREED * this.moves.ground.lowestCost * left, move);
		}
	}

	/** Spreads from one more spot. Returns false once all that leads to a goal is known, and the start is not among it. */
	private floodOn(index: number): boolean {
		if (this.hasFloodMetSearch) return true;
		if (index >= this.floodFront.size()) return false;
		for (const move of this.movesAround(this.floodFront[index], true)) {
			if (this.flooded.has(move.from) || this.moves.try(move) === undefined) continue;
			this.flooded.add(move.from);
			this.floodFront.push(move.from);
			this.hasFloodMetSearch ||= this.reached.has(move.from);
		}
		return true;
	}

	private legsTo(goal: Spot): Array<Leg> {
		const legs = new Array<Leg>();
		for (let how = this.reached.get(goal)!; how.from; how = this.reached.get(how.from)!) legs.push(how.leg!);
		return legs.map((_, index) => legs[legs.size() - 1 - index]);
	}
}
