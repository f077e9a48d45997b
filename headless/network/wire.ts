import { sideOf, type Side } from "../side";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import type { Dice } from "../values/dice";
import type { Pack } from "../values/varargs";
import { copyValues } from "./copy-values";
import { FrameQueue } from "./frame-queue";
import type { Mirror } from "./mirrors";
import { payloadSize } from "./payload-size";
import type { Replica } from "./replica";

type Receive = (remote: Node, values: Pack) => void;

interface Lane {
	readonly reliable: FrameQueue;
	readonly unreliable: FrameQueue;
	lastArrival: number;
}

const MAX_JITTER_FRAMES = 3;
const UNRELIABLE_BYTES = 1000;

function createLane(firstFrame: number): Lane {
	return { reliable: new FrameQueue(firstFrame), unreliable: new FrameQueue(firstFrame), lastArrival: 0 };
}

const isEmpty = ({ reliable, unreliable }: Lane): boolean => reliable.isEmpty() && unreliable.isEmpty();
const isUnreliable = (remote: Node): boolean => remote.info.name === "UnreliableRemoteEvent";

/** An unreliable call that is too large is dropped. Only Studio warns of that. */
function isTooLarge(remote: Node, values: Pack): boolean {
	const excess = isUnreliable(remote) ? payloadSize(values) - UNRELIABLE_BYTES : 0;
	if (excess > 0 && sideOf(remote).options.studio) {
		remote.side.log("warning", `${remote.fullName()} dropped a payload that was ${excess} bytes over the limit`);
	}
	return excess > 0;
}

function leaveBehind(value: unknown): unknown {
	return typeIs(value, "function") || typeIs(value, "thread") ? undefined : value;
}

/**
 * Remote calls between the server and one client. Reliable ones keep their order each way.
 *
 * Under recorded timing, a reliable call also keeps its place among the server's changes, and a frame's unreliable
 * calls follow in their own order. Roblox promises neither, so under shuffled timing a call may overtake a new instance,
 * which then arrives as nil. It still waits for the instances that were there when the player joined.
 */
export class Wire {
	private readonly down: Lane;
	private readonly up: Lane;
	private readonly dice: Dice;

	constructor(
		private readonly side: Side,
		private readonly replica: Replica,
		private readonly latencyFrames: number,
		private readonly loss: number,
	) {
		this.dice = side.session.chance.stream(`remotes of ${side.name}`);
		this.down = createLane(side.session.frame + 1);
		this.up = createLane(side.session.frame + 1);
	}

	toClient(remote: Node, values: Pack, receive: Receive): void {
		const { replica, side } = this;
		const mirror = replica.mirrorOf(remote);
		let notBefore = mirror?.arrivesAt ?? 0;
		// Looked up now, so that an instance which is destroyed after the call still arrives.
		const named = new Map<Node, Mirror | undefined>();
		const sent = copyValues(values, (value) => {
			const node = nodeOf(value);
			if (node) {
				named.set(node, replica.sentMirrorOf(node));
				notBefore = math.max(notBefore, replica.firstArrivalOf(node));
			}
			return leaveBehind(value);
		});
		if (!mirror || isTooLarge(remote, sent)) return;
		side.options.onSend?.(sent, replica.player);
		side.options.onRemote?.(remote, sent, replica.player, false);
		const arrived = (node: Node): Node | undefined => {
			const known = named.get(node);
			if (known && known.arrivesAt <= side.session.frame) return known.node;
			if (replica.mirrorOf(node)) side.remark("sent-too-early", node);
		};
		this.send(this.down, remote, notBefore, () => receive(mirror.node, translate(sent, arrived)));
	}

	toServer(mirror: Node, values: Pack, receive: Receive): void {
		const sent = translate(copyValues(values, leaveBehind), (node) => this.replica.originalOf(node));
		const remote = this.replica.originalOf(mirror);
		if (!remote || isTooLarge(mirror, sent)) return;
		this.side.options.onRemote?.(remote, sent, this.replica.player, true);
		this.send(this.up, remote, 0, () => receive(remote, sent));
	}

	isIdle(): boolean {
		return isEmpty(this.down) && isEmpty(this.up);
	}

	deliverToClient(): void {
		this.deliver(this.down);
	}

	deliverToServer(): void {
		this.deliver(this.up);
	}

	private deliver({ reliable, unreliable }: Lane): void {
		reliable.deliver(this.side.session.frame);
		unreliable.deliver(this.side.session.frame);
	}

	private send(lane: Lane, remote: Node, notBefore: number, call: () => void): void {
		const { dice } = this;
		const { session, options } = this.side;
		const isRecorded = options.timing === "recorded";
		const arrival = session.frame + this.latencyFrames + (isRecorded ? 1 : dice.integer(1, MAX_JITTER_FRAMES));
		if (isUnreliable(remote)) {
			if (arrival >= notBefore && dice.fraction() >= this.loss) lane.unreliable.add(arrival, call);
		} else if (isRecorded && lane === this.down) {
			this.replica.afterAll(call);
		} else {
			lane.lastArrival = math.max(lane.lastArrival, notBefore, arrival);
			lane.reliable.add(lane.lastArrival, call);
		}
	}
}

/** Swaps each instance for the other side's, or for nil where it has none. */
function translate(values: Pack, counterpart: (node: Node) => Node | undefined): Pack {
	const swap = (holder: Map<unknown, unknown>): void => {
		for (const [key, value] of holder) {
			const node = nodeOf(value);
			if (node) holder.set(key, counterpart(node)?.expose());
			else if (typeIs(value, "table")) swap(value as Map<unknown, unknown>);
		}
	};
	swap(values as unknown as Map<unknown, unknown>);
	return values;
}
