import type { Side } from "../side";
import { TimerQueue } from "../threads/timer-queue";
import { copyOne } from "../tree/copy";
import type { Node } from "../tree/node";
import { isVisibleTo } from "./visibility";

/** The most frames that one subtree's pieces are spread over. */
const MAX_SPREAD = 6;

interface Mirror {
	readonly node: Node;
	readonly arrivesAt: number;
}

/**
 * One client's view of the server's tree. An instance arrives with its properties, some time after its parent, and in
 * no order among the rest. Changes and removals keep their order, and follow the instances sent before them.
 */
export class Replica {
	private readonly mirrors = new Map<Node, Mirror>();
	private readonly originals = new Map<Node, Node>();
	private readonly inFlight = new TimerQueue<() => void>();
	private lastArrival = 0;
	private sendsReplicatedFirst = true;

	constructor(
		private readonly side: Side,
		private readonly player: Node,
	) {}

	/** Sends the game as it stands. ReplicatedFirst and the client's own Player are there at once. */
	sendInitial(): void {
		const services = this.player.side.root.children.filter((service) => isVisibleTo(service, this.player));
		for (const service of services) {
			const { node: mirror } = this.mirrorOf(service)!;
			const { origin, properties, attributes } = this.copy(service);
			mirror.origin = origin;
			mirror.properties = properties;
			mirror.attributes = attributes;
			for (const child of service.children) {
				this.send(child, child === this.player || service.info.name === "ReplicatedFirst");
			}
		}
		for (const service of services) this.sendReferences(service.subtree());
		this.sendsReplicatedFirst = false;
	}

	mirrorOf(original: Node): Mirror | undefined {
		if (!original.info.isService) return this.mirrors.get(original);
		return { node: this.side.service(original.info.name), arrivesAt: 0 };
	}

	originalOf(mirror: Node): Node | undefined {
		return mirror.info.isService ? this.player.side.service(mirror.info.name) : this.originals.get(mirror);
	}

	/** Follows a server instance to its new parent. */
	place(node: Node): void {
		const mirror = this.mirrors.get(node)?.node;
		const parent = this.receives(node) ? this.mirrorOf(node.parent!)?.node : undefined;
		if (parent && mirror) {
			this.afterAll(() => attach(mirror, parent));
		} else if (parent) {
			this.send(node, false);
			this.sendReferences(node.subtree());
		} else if (mirror) {
			this.withdraw(node);
		}
	}

	sendProperty(node: Node, property: string): void {
		const { name } = node;
		if (property === "Name") return this.sendChange(node, (mirror) => mirror.setName(name));
		const value = node.get(property);
		const isReference = value !== undefined && node.info.references.includes(property);
		this.sendChange(node, (mirror) =>
			mirror.set(property, isReference ? this.mirrorOf(value as Node)?.node : value),
		);
	}

	sendChange(node: Node, change: (mirror: Node) => void): void {
		const mirror = this.receives(node) ? this.mirrorOf(node) : undefined;
		if (mirror) this.afterAll(() => change(mirror.node));
	}

	/** Runs `work` on the client once everything sent so far has arrived. */
	afterAll(work: () => void): void {
		this.schedule(math.max(this.lastArrival, this.side.session.frame + 1), work);
	}

	deliver(): void {
		const { frame } = this.side.session;
		for (let work = this.inFlight.takeDue(frame); work; work = this.inFlight.takeDue(frame)) work();
	}

	private receives(node: Node): boolean {
		if (!isVisibleTo(node, this.player)) return false;
		return this.sendsReplicatedFirst || !node.isInside(node.side.service("ReplicatedFirst"));
	}

	private schedule(frame: number, work: () => void): void {
		this.lastArrival = math.max(this.lastArrival, frame);
		this.inFlight.add(frame, work);
	}

	private copy(node: Node): Node {
		const mirror = copyOne(node, this.side);
		for (const [property, value] of node.properties) {
			if (typeIs(value, "function") || node.info.references.includes(property)) {
				mirror.properties.delete(property);
			}
		}
		return mirror;
	}

	private send(root: Node, atOnce: boolean): void {
		const { dice, session } = this.side;
		const spread = dice.integer(1, MAX_SPREAD);
		// Taking a random one of the instances whose parent is settled shuffles those that share a frame too.
		const ready = [root];
		while (ready.size() > 0) {
			const node = ready.unorderedRemove(dice.integer(0, ready.size() - 1))!;
			if (!this.receives(node)) continue;
			const parent = this.mirrorOf(node.parent!)!;
			const mirror = this.copy(node);
			const delay = dice.integer(1, spread) + (this.side.options.extraDelay?.(node) ?? 0);
			const arrivesAt = atOnce ? 0 : math.max(parent.arrivesAt, session.frame + delay);
			this.mirrors.set(node, { node: mirror, arrivesAt });
			this.originals.set(mirror, node);
			if (atOnce) attach(mirror, parent.node);
			else this.schedule(arrivesAt, () => attach(mirror, parent.node));
			for (const child of node.children) ready.push(child);
		}
	}

	private sendReferences(nodes: ReadonlyArray<Node>): void {
		for (const node of nodes) {
			for (const property of node.info.references) {
				if (node.properties.has(property)) this.sendProperty(node, property);
			}
		}
	}

	private withdraw(root: Node): void {
		const gone = new Array<Node>();
		for (const node of root.subtree()) {
			const mirror = this.mirrors.get(node)?.node;
			if (!mirror) continue;
			this.mirrors.delete(node);
			this.originals.delete(mirror);
			gone.push(mirror);
		}
		const { destroyed } = root;
		// Also those that the client has moved elsewhere: they are still the server's instances.
		this.afterAll(() => {
			for (const mirror of gone) {
				if (destroyed) mirror.destroy();
				else if (mirror.inGame) mirror.setParent(undefined);
			}
		});
	}
}

function attach(mirror: Node, parent: Node): void {
	if (!mirror.destroyed && !parent.isInside(mirror)) mirror.setParent(parent);
}
