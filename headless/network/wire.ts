import type { Side } from "../side";
import { TimerQueue } from "../threads/timer-queue";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import type { Pack } from "../values/varargs";
import { copyValues } from "./copy-values";
import type { Replica } from "./replica";

type Receive = (remote: Node, values: Pack) => void;

interface Lane {
	readonly calls: TimerQueue<() => void>;
	lastArrival: number;
}

const MAX_LATENCY_FRAMES = 3;

function leaveBehind(value: unknown): unknown {
	return typeIs(value, "function") || typeIs(value, "thread") ? undefined : value;
}

/** Remote calls between the server and one client. Each way keeps its order, but not against instances or changes. */
export class Wire {
	private readonly down: Lane = { calls: new TimerQueue(), lastArrival: 0 };
	private readonly up: Lane = { calls: new TimerQueue(), lastArrival: 0 };

	constructor(
		private readonly side: Side,
		private readonly replica: Replica,
	) {}

	toClient(remote: Node, values: Pack, receive: Receive): void {
		const sent = copyValues(values, leaveBehind);
		const mirror = this.replica.mirrorOf(remote);
		if (!mirror) return;
		this.side.options.onSend?.(sent);
		const arrived = (node: Node): Node | undefined => {
			const other = this.replica.mirrorOf(node);
			return other && other.arrivesAt <= this.side.session.frame ? other.node : undefined;
		};
		this.send(this.down, mirror.arrivesAt, () => receive(mirror.node, translate(sent, arrived)));
	}

	toServer(mirror: Node, values: Pack, receive: Receive): void {
		const sent = translate(copyValues(values, leaveBehind), (node) => this.replica.originalOf(node));
		const remote = this.replica.originalOf(mirror);
		if (remote) this.send(this.up, 0, () => receive(remote, sent));
	}

	deliverToClient(): void {
		this.deliver(this.down);
	}

	deliverToServer(): void {
		this.deliver(this.up);
	}

	private send(lane: Lane, notBefore: number, call: () => void): void {
		const arrival = this.side.session.frame + this.side.dice.integer(1, MAX_LATENCY_FRAMES);
		lane.lastArrival = math.max(lane.lastArrival, notBefore, arrival);
		lane.calls.add(lane.lastArrival, call);
	}

	private deliver({ calls }: Lane): void {
		const { frame } = this.side.session;
		for (let call = calls.takeDue(frame); call; call = calls.takeDue(frame)) call();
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
