// The moves between spots of the lattice: steps to a neighbour, strides across open ground, and leaps from a rim.
//
// A move is only proposed here, which is cheap. Whether it can be made is found out if the search comes to need it, and for
// a leap by making it. Every rule that proposes a move holds from both of its ends, so that a search can also run backwards.
import { magnitude, vector3, ZERO } from "../datatypes/Vector3";
import { Body, flatten } from "../movement/body";
import { STRIDE, type Ground, type Spot } from "./ground";
import { canFollowLeap, canLeap } from "./leap-trials";

/** How a spot is reached from the one before. A drop is a leap without a jump, and a link is the game's own business. */
export type Way = "Walk" | "Drop" | "Climb" | "Jump" | "Link";

export interface Move {
	readonly from: Spot;
	readonly to: Spot;
	readonly cost: number;
	/** Settled by its first trial. */
	way: Way | "untried walk" | "untried leap" | "impossible";
	readonly label?: string;
}

/** In studs. Makes a short way round better than a leap. */
const LEAP_COST = 6;
const LONGEST_LEAP = 24;
/** A leap between a rim and ground that runs on under it is this long. */
const SHORT_LEAP = 3;
/** Leaps are looked for as far as a fall of this depth would carry. */
const USUAL_DEPTH = 10;
const HEIGHT_TOLERANCE = 0.5;
const DIRECTION_COUNT = 16;

/** Adding 0 keeps a -0 out of a key. */
export const roundToLattice = ({ X, Z }: Vector3, studs = 1): Vector3 =>
	vector3(math.round(X / studs) * studs + 0, 0, math.round(Z / studs) * studs + 0);

const DIRECTIONS = table.create(DIRECTION_COUNT, ZERO).map((_, index) => {
	const angle = (2 * math.pi * index) / DIRECTION_COUNT;
	return vector3(math.cos(angle), 0, math.sin(angle));
});
const NEIGHBOURS = DIRECTIONS.filter((_, index) => index % 2 === 0).map((direction) => roundToLattice(direction));

export function walkBetween(from: Spot, to: Spot, way: Move["way"] = "untried walk"): Move {
	return { from, to, way, cost: (magnitude(to.feet.sub(from.feet)) * (from.cost + to.cost)) / 2 };
}

export class Moves {
	/** The highest ledge that a jump can end on. */
	private readonly highestRise: number;
	private readonly longestLeap: number;
	/** The moves that leave each spot. */
	private readonly known = new Map<Spot, ReadonlyArray<Move>>();

	constructor(readonly ground: Ground) {
		const { jumpSpeed, gravity, stepHeight } = ground.agent.build;
		this.highestRise = (gravity > 0 ? jumpSpeed ** 2 / (2 * gravity) : 0) + stepHeight;
		this.longestLeap = math.clamp(math.ceil(this.rangeFor(-USUAL_DEPTH)), 2 * SHORT_LEAP, LONGEST_LEAP);
	}

	/** The moves that leave a spot of the lattice, or with `isBackwards` those that come to it. */
	around(spot: Spot, isBackwards: boolean): ReadonlyArray<Move> {
		if (isBackwards) return this.propose(spot, true);
		let moves = this.known.get(spot);
		if (!moves) this.known.set(spot, (moves = this.propose(spot, false)));
		return moves;
	}

	/** How a move is made, or nothing if it cannot be. */
	try(move: Move): Way | undefined {
		const { from, to } = move;
		if (move.way === "untried walk") {
			const works = this.ground.canWalk(from.feet, to.feet) && this.ground.forgivesFollower(from.feet, to.feet);
			move.way = works ? "Walk" : "impossible";
		}
		if (move.way === "untried leap") move.way = this.tryLeap(from, to);
		return move.way === "impossible" ? undefined : move.way;
	}

	private propose(spot: Spot, isBackwards: boolean): Array<Move> {
		const { ground } = this;
		const point = flatten(spot.feet);
		const moves = new Array<Move>();
		const walkTo = (target: Vector3, reach: number, way: Move["way"]): void => {
			for (const other of ground.column(target)) {
				if (math.abs(other.feet.Y - spot.feet.Y) > reach) continue;
				moves.push(isBackwards ? walkBetween(other, spot, way) : walkBetween(spot, other, way));
			}
		};
		const { stepHeight } = ground.agent.build;
		if (!ground.isInTheOpen(spot)) {
			for (const offset of NEIGHBOURS) walkTo(point.add(offset), 2 * stepHeight, "untried walk");
			const hasOverhang = ground.hasOverhang(spot);
			for (const direction of DIRECTIONS) {
				const isRim = this.isRim(spot, direction);
				if (isRim || hasOverhang) this.addLeaps(moves, spot, direction, isRim, isBackwards);
			}
		} else if (roundToLattice(point, STRIDE) === point) {
			for (const offset of NEIGHBOURS) walkTo(point.add(offset.mul(STRIDE)), HEIGHT_TOLERANCE, "Walk");
		} else {
			walkTo(roundToLattice(point, STRIDE), HEIGHT_TOLERANCE, "Walk");
		}
		return moves;
	}

	private tryLeap(from: Spot, to: Spot): Way | "impossible" {
		const { ground } = this;
		const { build, follower } = ground.agent;
		const works = (jumps: boolean): boolean =>
			canLeap(new Body(from.feet, build, ground.scenery), to.feet, jumps) &&
			ground
				.startsNear(from.feet)
				.every((start) => canFollowLeap(new Body(start, follower!, ground.scenery), to.feet, jumps));
		if (to.feet.Y < from.feet.Y && works(false)) return "Drop";
		if (to.isClimbable && works(false)) return "Climb";
		return build.jumpSpeed > 0 && works(true) ? "Jump" : "impossible";
	}

	/** No leap that ends `rise` higher is longer than this. */
	private rangeFor(rise: number): number {
		const { jumpSpeed, gravity, walkSpeed, radius } = this.ground.agent.build;
		if (gravity <= 0 || rise > this.highestRise) return 0;
		const seconds = jumpSpeed / gravity + math.sqrt((2 * (this.highestRise - rise)) / gravity);
		return math.max(walkSpeed * seconds + radius, SHORT_LEAP + this.ground.agent.clearance);
	}

	/** Whether the ground ends just beyond a spot. A script stops a stud short, so its rim is a stud wider. */
	private isRim({ feet }: Spot, direction: Vector3): boolean {
		const { ground } = this;
		const { build, follower } = ground.agent;
		let height = feet.Y;
		for (const studs of $range(1, follower ? 2 : 1)) {
			const column = ground.column(flatten(feet).add(roundToLattice(direction.mul(studs))));
			const beyond = column.find((other) => math.abs(other.feet.Y - height) <= build.stepHeight);
			if (!beyond) return true;
			height = beyond.feet.Y;
		}
		return false;
	}

	private addLeaps(moves: Array<Move>, spot: Spot, direction: Vector3, isRim: boolean, isBackwards: boolean): void {
		const { ground } = this;
		const { stepHeight, height } = ground.agent.build;
		const pointAt = (studs: number): Vector3 => flatten(spot.feet).add(roundToLattice(direction.mul(studs)));
		const isWalled = ({ feet }: Spot, studs: number): boolean =>
			ground.isWalledAt(pointAt(studs), feet.Y + height, feet.Y + this.highestRise);
		for (const studs of $range(isRim ? 1 : SHORT_LEAP, isRim ? this.longestLeap : SHORT_LEAP)) {
			if (isRim && !isBackwards && isWalled(spot, studs)) return;
			for (const other of ground.column(pointAt(studs))) {
				const [from, to] = isBackwards ? [other, spot] : [spot, other];
				const rise = to.feet.Y - from.feet.Y;
				if (studs > this.rangeFor(to.isClimbable ? math.min(rise, 0) : rise) || to.cost === math.huge) continue;
				const isOtherRim = this.isRim(other, direction.mul(-1));
				// One end may lack a rim only if it is the ground under the other.
				const [inner, rim] = isRim ? [other, spot] : [spot, other];
				const isUnder =
					studs === SHORT_LEAP && rim.feet.Y - inner.feet.Y > stepHeight && ground.hasOverhang(inner);
				if (!(isRim && isOtherRim) && !((isRim || isOtherRim) && isUnder)) continue;
				let isClear = true;
				if (isBackwards) for (const before of $range(1, studs - 1)) isClear &&= !isWalled(from, before);
				if (isClear) {
					moves.push({ from, to, way: "untried leap", cost: magnitude(to.feet.sub(from.feet)) + LEAP_COST });
				}
			}
		}
	}
}
