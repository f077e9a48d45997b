// A Humanoid's states as it runs, climbs, jumps, falls and lands, in the frames in which they were recorded.
import type { Node } from "../tree/node";
import { enumItem } from "../values/enums";
import type { Body } from "./body";
import { enterState, stateOf } from "./humanoid-state";

/** A floor that is this near to the soles counts as stood on. */
const FLOOR_SENSE_STUDS = 1.1;
/** Lets a Humanoid that has just run off an edge still jump. */
const FRAMES_BEFORE_FREEFALL = 7;
const LANDED_FRAMES = 2;

function sensesFloor({ feet, footing, velocity }: Body): boolean {
	return velocity.Y <= 0 && feet.Y - footing.height <= FLOOR_SENSE_STUDS;
}

export class Gait {
	private framesWithoutFloor = 0;
	private framesSinceLanding = 0;
	private hasTakenOff = false;

	constructor(private readonly humanoid: Node) {}

	/** Whether a script has changed the state to Jumping, which works in the air too. */
	isToldToJump(): boolean {
		return !this.hasTakenOff && this.state() === "Jumping";
	}

	/** Whether the body stands or hangs, and no change of state is still to come. */
	isAtEase(body: Body): boolean {
		if (body.isClimbing) return this.state() === "Climbing";
		return (
			body.isGrounded() && (this.state() === "Running" || this.humanoid.extra(stateOf).disabled.has("Running"))
		);
	}

	floorMaterial(body: Body): EnumItem {
		if (!sensesFloor(body)) return enumItem("Material", "Air")!;
		return body.footing.floor?.part.get<EnumItem>("Material") ?? enumItem("Material", "Plastic")!;
	}

	/** Called before each step of the body. Returns whether that step is the start of a jump. */
	advance(body: Body, wantsToJump: boolean): boolean {
		const { humanoid } = this;
		const state = this.state();
		const hasFloor = sensesFloor(body);
		const mayJump = wantsToJump && body.build.jumpSpeed > 0 && (state === "Running" || state === "Climbing");
		this.framesWithoutFloor = hasFloor || body.isClimbing ? 0 : this.framesWithoutFloor + 1;
		this.framesSinceLanding = state === "Landed" ? this.framesSinceLanding + 1 : 0;
		this.hasTakenOff = this.isToldToJump() || (mayJump && enterState(humanoid, "Jumping"));
		if (this.hasTakenOff) return true;

		if (body.isClimbing) {
			enterState(humanoid, "Climbing");
		} else if (state === "Jumping" || this.framesWithoutFloor > FRAMES_BEFORE_FREEFALL) {
			if (!enterState(humanoid, "Freefall") && state === "Jumping") enterState(humanoid, "Running");
		} else if (state === "Freefall") {
			if (hasFloor && !enterState(humanoid, "Landed")) enterState(humanoid, "Running");
		} else if (state !== "Landed" || this.framesSinceLanding >= LANDED_FRAMES) {
			enterState(humanoid, "Running");
		}
		return false;
	}

	private state(): string {
		return this.humanoid.extra(stateOf).current;
	}
}
