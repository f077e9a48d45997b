import { magnitude, normalize, ZERO } from "../datatypes/Vector3";
import { frameOf, positionOf } from "../space/parts";
import type { Node } from "../tree/node";
import { pack } from "../values/varargs";
import { flatten, limit } from "./body";

/** Just under 8, since sums of frames fall short of whole numbers. */
const MOVE_TO_SECONDS = 8 - 1e-3;
export const ARRIVAL_STUDS = 1;

interface Goal {
	/** In the space of `part`, if there is one. Absent once the goal has been abandoned. */
	point?: Vector3;
	readonly part?: Node;
	readonly deadline: number;
}

/** Where scripts have told a Humanoid to go: `MoveTo` and `Move`. */
export class Steering {
	/** The direction that `Move` was last given. */
	direction = ZERO;

	private goal?: Goal;

	constructor(private readonly humanoid: Node) {}

	hasGoal(): boolean {
		return this.goal !== undefined;
	}

	moveTo(point: Vector3, part: Node | undefined): void {
		const deadline = this.humanoid.side.scheduler.now + MOVE_TO_SECONDS;
		this.goal = { point: part ? frameOf(part).PointToObjectSpace(point) : point, part, deadline };
		this.direction = ZERO;
	}

	/** Returns whether the direction has changed. Roblox's controls ask for no direction in every frame, which ends no `MoveTo`. */
	move(direction: Vector3): boolean {
		const level = magnitude(direction) < math.huge ? limit(flatten(direction), 1) : ZERO;
		if (level === this.direction) return false;
		this.direction = level;
		if (level !== ZERO) this.abandonGoal();
		return true;
	}

	/** `MoveToFinished` still fires when the time is up. */
	abandonGoal(): void {
		if (this.goal) this.goal.point = undefined;
	}

	/** Called once in each frame. Fires `MoveToFinished` when that is due. */
	nextHeading(root: Node | undefined): Vector3 {
		const { goal, humanoid } = this;
		if (!goal) return this.direction;
		const offset = this.offsetToGoal(root);
		const hasArrived = offset !== undefined && magnitude(offset) < ARRIVAL_STUDS;
		if (hasArrived || humanoid.side.scheduler.now >= goal.deadline) {
			this.goal = undefined;
			humanoid.fire("MoveToFinished", pack(hasArrived));
			return this.direction;
		}
		return offset !== undefined && magnitude(offset) < math.huge ? normalize(offset) : this.direction;
	}

	private offsetToGoal(root: Node | undefined): Vector3 | undefined {
		const { point, part } = this.goal!;
		return root && point && flatten((part ? frameOf(part).mul(point) : point).sub(positionOf(root)));
	}
}
