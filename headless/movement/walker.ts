// One Humanoid on one side: joins its steering, its body, its states and its parts, a frame at a time.
//
// A walker is made when a Humanoid is first told to move or, in a game that has its whole map, when it enters Workspace.
// It sleeps whenever it stands still. On a side that does not simulate the Humanoid, it only watches for the end of a
// `MoveTo`.
import { cframe } from "../datatypes/CFrame";
import type { Rotation } from "../datatypes/rotations";
import { magnitude, vector3, Y_AXIS, ZERO } from "../datatypes/Vector3";
import type { Client } from "../network/client";
import { areControlsOn } from "../network/player-module";
import { sideOf } from "../side";
import { boundsAround } from "../space/part-grid";
import { frameOf } from "../space/parts";
import { makeToucher } from "../space/touches";
import type { Node } from "../tree/node";
import { pack } from "../values/varargs";
import { Body } from "./body";
import { buildOf, rootHeightOf } from "./build";
import { Gait } from "./gait";
import { isActiveState, stateOf } from "./humanoid-state";
import { isSameMotion, publishMotion, showMotion, type Motion } from "./motion";
import { controllerOf, isSimulatedHere, teleportsOf } from "./ownership";
import { readPose, type Pose } from "./pose";
import { Scenery } from "./scenery";
import { simulationOf, type Mover } from "./simulation";
import { Steering } from "./steering";

/** What a player wants of their character in one frame. */
export interface Intent {
	readonly heading: Vector3;
	readonly jumps: boolean;
}

/** Of the angle that is left to turn, the recorded share in each frame. */
const TURN_SHARE = 0.135;
/** A script that moves the root by less than this has only turned it. */
const TELEPORT_STUDS = 0.01;
/** After a teleport this long, a streaming client may lack the floor. */
const STREAMED_TELEPORT_STUDS = 64;
/** Time for the server to notice where a streaming player is. */
const STREAMING_SECONDS = 0.3;
/** Lets `Died` reach the scripts of a model that has fallen out of the world, before the model goes. */
const REMOVAL_SECONDS = 0.1;

export function rootPartOf(humanoid: Node): Node | undefined {
	const root = humanoid.parent?.findChild("HumanoidRootPart");
	return root?.info.isA("BasePart") ? root : undefined;
}

function turnTowards(frame: CFrame, heading: Vector3): Rotation {
	const yaw = math.atan2(frame.ZVector.X, frame.ZVector.Z);
	const left = ((math.atan2(-heading.X, -heading.Z) - yaw + math.pi) % (2 * math.pi)) - math.pi;
	const [sine, cosine] = [math.sin(yaw + left * TURN_SHARE), math.cos(yaw + left * TURN_SHARE)];
	return { XVector: vector3(cosine, 0, -sine), YVector: Y_AXIS, ZVector: vector3(sine, 0, cosine) };
}

export class Walker implements Mover {
	readonly steering: Steering;
	/** The player's controls, or a spec's walk. While the driver gives a heading, scripts do not steer. */
	driver?: (body: Body) => Intent | undefined;
	/** There is no body while the Humanoid stays where it was put. */
	body?: Body;
	private readonly gait: Gait;
	private pose?: Pose;
	/** The root's CFrame after the last step. If the root has another, a script has moved it. */
	private lastFrame?: CFrame;
	private lastMotion?: Motion;
	/** How many calls of `awaitSurroundings` have not finished. The Humanoid is held still until all have. */
	private waits = 0;

	constructor(readonly humanoid: Node) {
		this.steering = new Steering(humanoid);
		this.gait = new Gait(humanoid);
	}

	wake(): void {
		simulationOf(this.humanoid.side).wake(this);
	}

	/** Holds a client's own character still until its limbs and the map around it have come. */
	awaitSurroundings({ replica, side, latency }: Client): void {
		this.waits++;
		const resume = (): void =>
			replica.afterAll(() => {
				this.waits--;
				this.wake();
			});
		if (replica.streamer) side.scheduler.delay(STREAMING_SECONDS + latency, resume);
		else resume();
	}

	isWaiting(): boolean {
		return this.waits > 0;
	}

	/** Why the Humanoid cannot walk or jump now, if it cannot. */
	whyStuck(): string | undefined {
		const { humanoid } = this;
		const root = rootPartOf(humanoid);
		const { current } = humanoid.extra(stateOf);
		if (!root) return "has no HumanoidRootPart";
		if (!humanoid.isInside(humanoid.side.service("Workspace"))) return "is not in Workspace";
		if (this.waits > 0) return "has not reached the client";
		if (humanoid.get<number>("Health") <= 0) return "is dead";
		if (!isActiveState(current)) return `is in the state ${current}`;
		if (humanoid.get("Sit") === true) return "is sitting";
		return this.poseOf(root).isAnchored ? "is anchored" : undefined;
	}

	/** A new body where the Humanoid is, and as it would be if it set off now. */
	createBody(root: Node): Body {
		const { humanoid } = this;
		const scenery = new Scenery(humanoid.side, (part) => this.pose?.offsets.has(part) === true);
		scenery.group = root.get("CollisionGroup");
		const body = new Body(this.feetOf(root), buildOf(humanoid, root), scenery);
		body.survey();
		if (this.body && !this.wasTeleported(root)) scenery.groundLevel = this.body.scenery.groundLevel;
		else if (!sideOf(humanoid).options.hasWholeMap) scenery.supplyMissingGround(body.feet, body.build.radius);
		body.survey();
		return body;
	}

	step(): boolean {
		const { humanoid, steering } = this;
		if (humanoid.destroyed) return false;
		const root = rootPartOf(humanoid);
		const heading = steering.nextHeading(humanoid.inGame ? root : undefined);
		const jumps = humanoid.get("Jump") === true;
		if (jumps) this.takeJump();
		const intent = { heading, jumps };
		const mayMove = this.hasReasonToMove(intent) && isSimulatedHere(humanoid) && this.whyStuck() === undefined;
		return (mayMove && this.move(root!, intent)) || steering.hasGoal() || this.driver !== undefined;
	}

	/** Where the map may be missing, a Humanoid stays where it was put until it first walks or jumps. */
	staysPut(): boolean {
		return !this.body && !sideOf(this.humanoid).options.hasWholeMap;
	}

	private hasReasonToMove({ heading, jumps }: Intent): boolean {
		const walks = heading !== ZERO && this.humanoid.get<number>("WalkSpeed") > 0;
		return !this.staysPut() || walks || jumps || this.driver !== undefined || this.gait.isToldToJump();
	}

	/** `Jump` lasts for one step. The server hands it on to a player's client. */
	private takeJump(): void {
		const { humanoid } = this;
		humanoid.set("Jump", false);
		humanoid.set("Sit", false);
		const client = humanoid.side.isServer ? controllerOf(humanoid) : undefined;
		client?.replica.sendChange(humanoid, (mirror) => mirror.set("Jump", true));
	}

	/** Returns whether the body is still under way. */
	private move(root: Node, scripted: Intent): boolean {
		const { humanoid, gait } = this;
		const body = this.catchUpWithScripts(root);
		if (this.waits > 0) return false;
		const driven = this.driver?.(body);
		const isDriven = driven !== undefined && driven.heading !== ZERO;
		// `MoveDirection` does not show a `MoveTo`.
		const [heading, direction] = isDriven
			? [driven.heading, driven.heading]
			: [scripted.heading, this.steering.direction];
		if (isDriven) this.steering.abandonGoal();
		body.step(heading, gait.advance(body, scripted.jumps || driven?.jumps === true));

		// Roblox's controls overrule a script's `Move` in the next frame.
		if (!humanoid.side.isServer && controllerOf(humanoid) && areControlsOn(humanoid.side)) this.steering.move(ZERO);

		// A handler of the new state may have moved the root, or stopped the Humanoid.
		if (!rawequal(frameOf(root), this.lastFrame) || !isActiveState(humanoid.extra(stateOf).current)) return true;
		const motion = this.motionOf(root, body, heading, direction);
		const isSame = this.lastMotion !== undefined && isSameMotion(this.lastMotion, motion);
		if (!isSame) this.show(root, motion);
		if (frameOf(root).Position.Y < humanoid.side.service("Workspace").get<number>("FallenPartsDestroyHeight")) {
			this.fallOutOfWorld();
			return false;
		}
		if (!isSame || (heading !== ZERO && body.build.walkSpeed > 0) || !gait.isAtEase(body)) return true;
		const { feet, build } = body;
		const bounds = boundsAround(feet, feet.add(Y_AXIS.mul(build.height)), build.radius);
		simulationOf(humanoid.side).restUntilDisturbed(this, bounds);
		return false;
	}

	private feetOf(root: Node): Vector3 {
		return frameOf(root).Position.sub(Y_AXIS.mul(rootHeightOf(this.humanoid, root)));
	}

	private wasTeleported(root: Node, studs = TELEPORT_STUDS): boolean {
		return (
			this.lastFrame !== undefined && !(magnitude(frameOf(root).Position.sub(this.lastFrame.Position)) <= studs)
		);
	}

	/** Gives the body what scripts have changed since the last step. */
	private catchUpWithScripts(root: Node): Body {
		const { humanoid } = this;
		if (!this.body) makeToucher(humanoid.parent!);
		if (!this.body || this.wasTeleported(root)) {
			const client = controllerOf(humanoid);
			if (client?.replica.streamer && this.wasTeleported(root, STREAMED_TELEPORT_STUDS)) {
				this.awaitSurroundings(client);
			}
			this.body = this.createBody(root);
		}
		const { body } = this;
		if (!rawequal(frameOf(root), this.lastFrame)) [this.lastFrame, this.lastMotion] = [frameOf(root), undefined];
		body.build = buildOf(humanoid, root);
		body.velocity = root.get("Velocity");
		body.scenery.group = root.get("CollisionGroup");
		body.survey();
		return body;
	}

	private poseOf(root: Node): Pose {
		if (this.pose?.parts[0] === root && !this.pose.isStale) return this.pose;
		const replica = this.humanoid.side.isServer ? undefined : controllerOf(this.humanoid)?.replica;
		const [original, originalRoot] = [replica?.originalOf(this.humanoid), replica?.originalOf(root)];
		const known = original && originalRoot && walkerOf(original).poseOf(originalRoot);
		return (this.pose = readPose(
			root,
			() => this.wake(),
			known && ((part) => known.offsets.get(replica!.originalOf(part) ?? part)),
		));
	}

	private motionOf(root: Node, body: Body, heading: Vector3, direction: Vector3): Motion {
		const { humanoid } = this;
		const turns = heading !== ZERO && humanoid.get("AutoRotate") === true;
		const position = body.feet.add(Y_AXIS.mul(rootHeightOf(humanoid, root)));
		return {
			frame: cframe(position, turns ? turnTowards(frameOf(root), heading) : frameOf(root)),
			velocity: body.velocity,
			direction,
			floorMaterial: this.gait.floorMaterial(body),
			state: humanoid.extra(stateOf).current,
		};
	}

	private show(root: Node, motion: Motion): void {
		const { humanoid } = this;
		const pose = this.poseOf(root);
		const client = humanoid.side.isServer ? undefined : controllerOf(humanoid);
		[this.lastFrame, this.lastMotion] = [motion.frame, motion];
		if (client) reportMotion(client, humanoid, motion);
		if (humanoid.side.isServer) publishMotion(humanoid, motion, pose);
		else showMotion(humanoid, motion, pose);
	}

	/** On the server, for the character of `client`. */
	adopt(motion: Motion, client: Client): void {
		const root = rootPartOf(this.humanoid);
		const pose = root && this.poseOf(root);
		if (!pose || pose.isAnchored || this.humanoid.extra(stateOf).current === "Dead") return;
		publishMotion(this.humanoid, motion, pose, client);
	}

	private fallOutOfWorld(): void {
		const { humanoid } = this;
		const { parent: model, side } = humanoid;
		side.remark(sideOf(humanoid).options.hasWholeMap ? "fell-out" : "fell-out-of-partial-map", model);
		if (!controllerOf(humanoid)) side.scheduler.delay(REMOVAL_SECONDS, () => model?.destroy());
		humanoid.set("Health", 0);
	}
}

const createWalker = (humanoid: Node): Walker => new Walker(humanoid);

export const walkerOf = (humanoid: Node): Walker => humanoid.extra(createWalker);
export const findWalker = (humanoid: Node): Walker | undefined => humanoid.findExtra(createWalker);

function reportMotion(client: Client, humanoid: Node, motion: Motion): void {
	const teleports = client.player.extra(teleportsOf);
	const { seen } = teleports;
	client.wire.toServer(humanoid, pack(), (original) => {
		if (seen === teleports.sent) walkerOf(original).adopt(motion, client);
	});
}
