// A player's walk to a position or a part: follows a route, and finds another when the world has changed.
import { isVector3, magnitude, ZERO } from "../datatypes/Vector3";
import type { Body } from "../movement/body";
import { hasStoppedAt, headFor } from "../movement/head-for";
import { stateOf } from "../movement/humanoid-state";
import type { Intent, Walker } from "../movement/walker";
import type { Client } from "../network/client";
import { areControlsOn } from "../network/player-module";
import type { Leg } from "../paths/search";
import { shapeOf } from "../space/part-grid";
import { closestPointOfSolid } from "../space/shapes";
import { findOwnWalker } from "./controls";
import { centreOf, destinationOf, planWalk, touches, type Destination, type Errand } from "./route";
import { findOwnCharacter } from "./world";

const STAND: Intent = { heading: ZERO, jumps: false };
/** A leg on which the body has come no nearer for this long has failed. */
const PATIENCE_SECONDS = 1.5;
/** A player waits this long for a door to open, or for the game to let go of the character. */
const BLOCKED_SECONDS = 10;
const PROGRESS_STUDS = 0.05;
/** A part that has moved further than this needs a new route. */
const DRIFT_STUDS = 2;
const ARM_STUDS = 1.5;
const SECONDS_BETWEEN_ROUTES = 0.5;
/** A game that puts the character this much further from the goal has sent it back, as to an obby's checkpoint. */
const SETBACK_STUDS = 5;
const MAX_SETBACKS = 5;

/** The walker of a player who can walk now, or else why they cannot. */
export function findFreeWalker(client: Client): Walker | string {
	const character = findOwnCharacter(client);
	if (typeIs(character, "string")) return character;
	const walker = findOwnWalker(client.side);
	if (!walker) return "the character has no Humanoid";
	const stuck = walker.whyStuck();
	if (stuck !== undefined) return `the character ${stuck}`;
	if (!(walker.humanoid.get<number>("WalkSpeed") > 0)) return "the character's WalkSpeed is 0";
	return areControlsOn(client.side) ? walker : "the game has disabled the controls";
}

export class Walk {
	/** True once the character has arrived, or else why the walk has failed. */
	outcome?: true | string;
	/** What holds the player up at present. */
	hindrance?: string;
	private legs?: Array<Leg>;
	private destination: Destination;
	private routedTo: Vector3;
	private routedAt: number;
	/** A route begins on the floor. */
	private hasLanded = false;
	private hasLeapt = false;
	private hasTouched = false;
	/** Whether an arm could touch the part now, which may already set it off. */
	private isWithinReach = false;
	private nearest = math.huge;
	private progressAt: number;
	/** When the body last came nearer to anything, on any route. */
	private movedAt: number;
	private lastBody?: Body;
	private setbacks = 0;

	constructor(
		private readonly client: Client,
		private readonly walker: Walker,
		private readonly errand: Errand,
		legs: ReadonlyArray<Leg>,
	) {
		this.legs = [...legs];
		this.destination = destinationOf(errand.goal);
		this.routedTo = centreOf(this.destination);
		this.routedAt = this.progressAt = this.movedAt = this.now();
		walker.driver = (body) => this.drive(body);
		walker.wake();
	}

	/** Called between frames. Returns whether the walk is over. */
	update(): boolean {
		const { client, walker } = this;
		const { goal } = this.errand;
		// A part that has gone, as a coin does, is walked to where it was.
		if (!isVector3(goal) && goal.inGame) this.destination = shapeOf(goal);
		const free = findFreeWalker(client);
		const isLost =
			walker.humanoid.get<number>("Health") <= 0 || findOwnWalker(client.side) !== walker || !client.connected;
		if ((this.hasTouched || this.isWithinReach) && (isLost || typeIs(free, "string"))) this.outcome ??= true;
		if (isLost) {
			this.outcome ??= client.connected ? "the character died or was replaced on the way" : "the player has left";
		}
		if (this.outcome !== undefined) return true;

		const hasDrifted = magnitude(centreOf(this.destination).sub(this.routedTo)) > DRIFT_STUDS;
		const mayRoute = this.now() - this.routedAt >= SECONDS_BETWEEN_ROUTES && walker.body?.isGrounded() === true;
		if (typeIs(free, "string")) this.hindrance = free;
		else if (mayRoute && (!this.legs || hasDrifted)) this.route();
		if (this.now() - this.movedAt > BLOCKED_SECONDS) this.outcome = this.hindrance ?? "something is in the way";
		return this.outcome !== undefined;
	}

	stop(): void {
		this.walker.driver = undefined;
	}

	private now(): number {
		return this.client.side.scheduler.now;
	}

	private route(): void {
		const route = planWalk(this.client, this.walker, this.errand);
		[this.legs, this.hindrance] = typeIs(route, "string") ? [undefined, route] : [[...route], undefined];
		[this.routedTo, this.routedAt] = [centreOf(this.destination), this.now()];
		this.beginLeg();
		if (this.legs || this.errand.effortLeft > 0) return;
		this.outcome = this.setbacks > 0 ? `${this.describeSetbacks()}, and ${this.hindrance}` : this.hindrance;
	}

	private describeSetbacks(): string {
		return `the game sent the character back ${this.setbacks === 1 ? "once" : `${this.setbacks} times`}`;
	}

	private noteMovedByGame(from: Vector3, to: Vector3): void {
		this.hasTouched ||= this.isWithinReach;
		this.giveUpRoute();
		const goal = centreOf(this.destination);
		if (magnitude(goal.sub(to)) < magnitude(goal.sub(from)) + SETBACK_STUDS) return;
		if (++this.setbacks >= MAX_SETBACKS) this.outcome ??= this.describeSetbacks();
	}

	private beginLeg(): void {
		[this.hasLeapt, this.nearest, this.progressAt] = [false, math.huge, this.now()];
	}

	private drive(body: Body): Intent {
		const { destination } = this;
		// The walker makes a new body when a script has moved the character.
		if (this.lastBody && this.lastBody !== body) this.noteMovedByGame(this.lastBody.feet, body.feet);
		this.lastBody = body;
		this.hasTouched ||= !isVector3(destination) && touches(destination, body.feet, body.build);
		this.isWithinReach = !isVector3(destination) && touches(destination, body.feet, body.build, ARM_STUDS);
		const { legs } = this;
		this.hasLanded ||= body.isGrounded();
		if (!this.hasLanded) this.progressAt = this.now();
		if (!legs || !this.hasLanded || this.outcome !== undefined || !areControlsOn(this.client.side)) return STAND;
		if (this.now() - this.progressAt > PATIENCE_SECONDS) this.giveUpRoute();
		if (legs.isEmpty()) return this.finish(body);

		const [{ to, way }] = legs;
		const distance = magnitude(to.feet.sub(body.feet));
		if (distance < this.nearest - PROGRESS_STUDS) {
			if (this.nearest < math.huge) this.movedAt = this.now();
			[this.nearest, this.progressAt] = [distance, this.now()];
		}
		if (way === "Jump" && !this.hasLeapt) {
			this.hasLeapt = body.isGrounded() && this.walker.humanoid.extra(stateOf).current === "Running";
			return this.hasLeapt ? { heading: headFor(body, to.feet), jumps: true } : STAND;
		}
		if (!hasStoppedAt(body, to.feet)) return { heading: headFor(body, to.feet), jumps: false };
		if (distance > body.build.stepHeight) this.giveUpRoute();
		legs.shift();
		this.beginLeg();
		return STAND;
	}

	private giveUpRoute(): void {
		this.legs = undefined;
		if (this.hasTouched) this.outcome = true;
	}

	/** At the end of the route, a part may still need a last step or a jump. */
	private finish(body: Body): Intent {
		const { feet, build } = body;
		if (isVector3(this.destination) || this.hasTouched) {
			if (body.isGrounded()) this.outcome = true;
			return STAND;
		}
		const shape = this.destination;
		this.hindrance = "the character cannot touch that";
		const isOverhead = !touches(shape, feet, build, 2 * build.radius);
		return { heading: headFor(body, closestPointOfSolid(shape, feet)), jumps: isOverhead };
	}
}
