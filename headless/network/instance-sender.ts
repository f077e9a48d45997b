import type { Side } from "../side";
import type { Node } from "../tree/node";
import type { Downlink } from "./downlink";
import { wasWithdrawn, type Mirrors } from "./mirrors";
import type { ReferenceSender } from "./reference-sender";
import type { Scope } from "./scope";
import { isAtomic } from "./streamer";
import { isVisibleTo } from "./visibility";
import { bringUpToDate } from "./writes";

/** The most frames that one subtree's pieces are spread over. */
const MAX_SPREAD = 6;

/**
 * Sends one client the server's instances, and moves and removes them there.
 *
 * An instance arrives after its parent, with what it held at the end of the frame in which it was sent. Under recorded
 * timing all arrives in the order of sending. Under shuffled timing a subtree's pieces keep no order among themselves,
 * except that a script overtakes nothing that stands before it in the tree. Adonis starts its client on that order.
 */
export class InstanceSender {
	/** What the first transfer holds, with the frame in which each arrives, until all of it has. */
	readonly firstTransfer = new Map<Node, number>();
	/** While this is true, each subtree arrives in one frame, with all that it holds. */
	isSendingWhole = false;
	private readonly keepsOrder: boolean;

	constructor(
		private readonly side: Side,
		private readonly mirrors: Mirrors,
		private readonly scope: Scope,
		private readonly downlink: Downlink,
		private readonly references: ReferenceSender,
	) {
		this.keepsOrder = side.options.timing === "recorded";
	}

	/** Sends the game as it stands. ReplicatedFirst and the client's own Player are there at once. */
	sendFirstTransfer(): void {
		const { player } = this.scope;
		const services = player.side.root.children.filter((service) => isVisibleTo(service, player));
		const sent = table.clone(services);
		for (const service of services) {
			const { node: mirror } = this.mirrors.of(service)!;
			const { origin, properties, attributes, tags } = this.mirrors.copy(service);
			mirror.origin = origin;
			mirror.properties = properties;
			mirror.attributes = attributes;
			mirror.tags = tags;
			for (const child of service.children) {
				this.send(child, child === player || service.info.name === "ReplicatedFirst", sent);
			}
		}
		this.references.sendAllOf(sent);
		this.scope.isInFirstTransfer = false;
		this.downlink.afterAll(() => this.firstTransfer.clear());
	}

	/** Follows a server instance to its new parent. */
	place(node: Node): void {
		const { mirrors, scope } = this;
		scope.streamer?.noteChange();
		if (mirrors.absorbs(node)) return;
		const mirror = mirrors.of(node)?.node;
		const parent = scope.includes(node) ? mirrors.of(node.parent!)?.node : undefined;
		if (parent && mirror) {
			this.downlink.afterAll(() => attach(mirror, parent));
			// What the instance holds may have come into Workspace, or left it.
			if (scope.streamer) for (const child of node.children) this.place(child);
		} else if (parent) {
			this.references.sendAllOf(this.send(node, false));
		} else if (mirror) {
			this.withdraw(node);
		}
	}

	/** An instance that is streamed in again is the same one, brought up to date. */
	streamIn(unit: Node): void {
		const { mirrors } = this;
		const known = unit.subtree().filter((node) => mirrors.of(node) !== undefined);
		for (const node of known) {
			const [mirror, copy] = [mirrors.of(node)!.node, mirrors.copy(node)];
			if (this.scope.includes(node)) this.downlink.afterAll(() => bringUpToDate(mirror, copy));
		}
		this.references.sendAllOf(known);
		if (mirrors.of(unit)) for (const child of unit.children) this.place(child);
		this.place(unit);
	}

	streamOut(unit: Node): void {
		const mirror = this.mirrors.of(unit)?.node;
		if (mirror) this.downlink.afterAll(() => mirror.setParent(undefined));
	}

	/** Sends a subtree, and appends the instances that were sent to `sent`. */
	private send(root: Node, atOnce: boolean, sent = new Array<Node>(), notBefore = 0): Array<Node> {
		const { mirrors, scope, downlink } = this;
		const { dice, session, options } = this.side;
		const isInOrder = this.keepsOrder || this.isSendingWhole;
		const spread = dice.integer(1, MAX_SPREAD);
		const atomic = new Set<Node>();
		const heldBack = new Set<Node>();
		// Taking a random one of the instances whose parent is settled shuffles those that share a frame too.
		const ready = [root];
		while (ready.size() > 0) {
			const node = isInOrder ? ready.pop()! : ready.unorderedRemove(dice.integer(0, ready.size() - 1))!;
			if (!scope.includes(node)) continue;
			const parent = mirrors.of(node.parent!)!;
			const isInAtomic = atomic.has(node.parent!);
			if (!isInOrder && !isInAtomic && !scope.isInFirstTransfer && node !== root && runsOnClient(node)) {
				heldBack.add(node);
				continue;
			}
			if (isInAtomic || this.arrivesWhole(node)) atomic.add(node);
			const due = isInOrder
				? downlink.nextInOrder()
				: session.frame + downlink.latencyFrames + dice.integer(1, spread);
			const own = isInAtomic ? 0 : due + (options.extraDelay?.(node) ?? 0);
			const arrivesAt = atOnce ? 0 : math.max(parent.arrivesAt, own, notBefore);
			if (scope.isInFirstTransfer) this.firstTransfer.set(node, arrivesAt);

			if (!atomic.has(node) && mirrors.canRestore(node)) {
				this.sendBack(node, parent.node, arrivesAt);
			} else {
				const mirror = mirrors.add(node, arrivesAt);
				const isAheadOfChildren = node === root && !atomic.has(node);
				if (atOnce || isInAtomic) attach(mirror, parent.node);
				else downlink.schedule(arrivesAt, () => this.arrive(mirror, parent.node, isAheadOfChildren));
				if (node === root && (!scope.streamer || node.info.name === "Player") && mirrors.mayClose(node)) {
					this.close(node, mirror, arrivesAt);
					// A closed model's references are set when it is opened.
					if (node.info.name === "Player") sent.push(node);
					continue;
				}
			}
			sent.push(node);
			for (const index of $range(node.children.size() - 1, 0, -1)) ready.push(node.children[index]);
		}
		for (const node of atomic) mirrors.link(node, atomic);
		if (!heldBack.isEmpty()) this.sendScripts(root, heldBack, sent);
		return sent;
	}

	/** Each script arrives no sooner than what stands before it in the tree. */
	private sendScripts(root: Node, scripts: ReadonlySet<Node>, sent: Array<Node>): void {
		let latest = 0;
		for (const node of root.subtree()) {
			if (scripts.has(node)) this.send(node, false, sent, latest);
			latest = math.max(latest, this.mirrors.of(node)?.arrivesAt ?? 0);
		}
	}

	private arrivesWhole(node: Node): boolean {
		if (this.isSendingWhole) return true;
		return this.scope.streamer !== undefined && isAtomic(node) && node.isInside(node.side.service("Workspace"));
	}

	private arrive(mirror: Node, parent: Node, isAheadOfChildren: boolean): void {
		attach(mirror, parent);
		// The pieces follow in this same frame, but a `ChildAdded` handler was recorded to find none of them.
		const isWatched = isAheadOfChildren && parent.isHeard("ChildAdded") && !mirror.info.isA("BaseScript");
		if (this.keepsOrder && isWatched) this.side.scheduler.flush();
	}

	/** An instance that left the client's sight comes back as the same one. Its children come back one by one. */
	private sendBack(node: Node, parent: Node, notBefore: number): void {
		// Its removal may still be on its way.
		const arrivesAt = math.max(notBefore, this.downlink.nextInOrder());
		const [mirror, copy] = [this.mirrors.restore(node, arrivesAt), this.mirrors.copy(node)];
		this.downlink.schedule(arrivesAt, () => {
			for (const child of mirror.children.filter((other) => other.findExtra(wasWithdrawn) === true)) {
				child.setParent(undefined);
			}
			bringUpToDate(mirror, copy);
			attach(mirror, parent);
		});
	}

	private close(node: Node, mirror: Node, arrivesAt: number): void {
		// All that the first transfer holds is there by `Loaded`.
		const settlesAt = this.scope.isInFirstTransfer ? 0 : arrivesAt + (this.keepsOrder ? 1 : MAX_SPREAD);
		mirror.fill = (except) => {
			if (this.side.session.frame >= settlesAt || !this.mirrors.originalOf(mirror)) {
				return this.mirrors.fill(node, mirror, except);
			}
			// A script that looks as the instance arrives finds that the pieces are still on their way.
			const sent = [node];
			for (const child of node.children) if (child !== except) this.send(child, false, sent);
			this.references.sendAllOf(sent);
		};
	}

	private withdraw(root: Node): void {
		const { destroyed } = root;
		const gone = this.mirrors.forget(root, !destroyed);
		// This includes descendants that the client has moved elsewhere: they are still the server's instances.
		this.downlink.afterAll(() => {
			for (const mirror of gone) {
				if (destroyed) mirror.destroy();
				else if (mirror.inGame || mirror === gone[0]) mirror.setParent(undefined);
			}
		});
	}
}

function runsOnClient(node: Node): boolean {
	if (node.source === undefined || !node.info.isA("BaseScript")) return false;
	return node.info.name === "LocalScript" || node.get<EnumItem>("RunContext").Name === "Client";
}

function attach(mirror: Node, parent: Node): void {
	if (!mirror.destroyed && !parent.isInside(mirror)) mirror.setParent(parent);
}
