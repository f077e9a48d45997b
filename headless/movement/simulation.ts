// The physics step of one side. Only movers that are awake are stepped, and while none is, nothing listens to frames.
import { PHYSICS_STEP } from "../side";
import { boundsMeet, gridOf, type Bounds } from "../space/part-grid";
import type { Host, Node } from "../tree/node";

export interface Mover {
	/** Returns whether the mover needs another frame. */
	step(): boolean;
}

class Simulation {
	private awake = new Array<Mover>();
	private readonly isAwake = new Set<Mover>();
	/** Each rests until something that collides changes within its bounds. */
	private resting = new Array<{ readonly mover: Mover; readonly bounds: Bounds }>();
	private disconnect?: () => void;

	constructor(private readonly side: Host) {}

	wake(mover: Mover): void {
		if (this.isAwake.has(mover)) return;
		this.isAwake.add(mover);
		this.awake.push(mover);
		// Replaced rather than changed, so that a loop over it is stable.
		this.resting = this.resting.filter((other) => other.mover !== mover);
		this.awaitStep();
	}

	restUntilDisturbed(mover: Mover, bounds: Bounds): void {
		this.resting = [...this.resting.filter((other) => other.mover !== mover), { mover, bounds }];
		gridOf(this.side).watcher ??= {
			onUnlisted: () => {
				if (!this.resting.isEmpty()) this.awaitStep();
			},
			onRelisted: (fixture) => {
				for (const other of this.resting) if (boundsMeet(other.bounds, fixture)) this.wake(other.mover);
			},
		};
	}

	private awaitStep(): void {
		this.disconnect ??= this.side
			.service("RunService")
			.signal(PHYSICS_STEP)
			.listen(() => this.step());
	}

	private step(): void {
		if (!this.resting.isEmpty()) gridOf(this.side).refresh();
		const { awake } = this;
		this.awake = [];
		this.disconnect!();
		this.disconnect = undefined;
		for (const mover of awake) {
			// A handler that the step sets off may wake the mover again.
			this.isAwake.delete(mover);
			if (!mover.step() || this.isAwake.has(mover)) continue;
			this.isAwake.add(mover);
			this.awake.push(mover);
		}
		if (!this.awake.isEmpty()) this.awaitStep();
	}
}

const createSimulation = ({ side }: Node): Simulation => new Simulation(side);

export const simulationOf = (side: Host): Simulation => side.root.extra(createSimulation);
