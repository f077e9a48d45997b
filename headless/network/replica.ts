import type { Side } from "../side";
import { TimerQueue } from "../threads/timer-queue";
import { copyOne } from "../tree/copy";
import type { Node } from "../tree/node";
import { isAtomic, Streamer } from "./streamer";
import { isVisibleTo } from "./visibility";

/** The most frames that one subtree's pieces are spread over. */
const MAX_SPREAD = 6;
const FRAMES_BETWEEN_STREAMING = 10;

interface Mirror {
	readonly node: Node;
	readonly arrivesAt: number;
}

/**
 * One client's view of the server's tree. An instance arrives with its properties, some time after its parent, and in
 * no order among the rest. Changes and removals keep their order, and follow the instances sent before them.
 */
export class Replica {
	/** Where the place has StreamingEnabled. */
	readonly streamer?: Streamer;
	private readonly mirrors = new Map<Node, Mirror>();
	private readonly originals = new Map<Node, Node>();
	private readonly inFlight = new TimerQueue<() => void>();
	/** References whose targets the client lacked. */
	private unresolved = new Array<{ readonly node: Node; readonly property: string }>();
	private lastArrival = 0;
	private sendsReplicatedFirst = true;
	private isMuted = false;
	private hasStreamed = false;

	constructor(
		private readonly side: Side,
		readonly player: Node,
		private readonly latencyFrames: number,
	) {
		if (player.side.service("Workspace").get("StreamingEnabled") !== true) return;
		this.streamer = new Streamer(player, (unit, isHeld) => (isHeld ? this.streamIn(unit) : this.streamOut(unit)));
	}

	/** Sends the game as it stands. ReplicatedFirst and the client's own Player, which is returned, are there at once. */
	sendInitial(): Node {
		const services = this.player.side.root.children.filter((service) => isVisibleTo(service, this.player));
		const sent = table.clone(services);
		for (const service of services) {
			const { node: mirror } = this.mirrorOf(service)!;
			const { origin, properties, attributes } = this.copy(service);
			mirror.origin = origin;
			mirror.properties = properties;
			mirror.attributes = attributes;
			for (const child of service.children) {
				this.send(child, child === this.player || service.info.name === "ReplicatedFirst", sent);
			}
		}
		this.sendReferences(sent);
		this.sendsReplicatedFirst = false;
		return this.mirrorOf(this.player)!.node;
	}

	mirrorOf(original: Node): Mirror | undefined {
		if (!original.info.isService) return this.mirrors.get(original);
		return { node: this.side.service(original.info.name), arrivesAt: 0 };
	}

	/** The client's instance, if it has arrived and has not been streamed out. */
	arrived(original: Node): Node | undefined {
		const mirror = this.mirrorOf(original);
		const isHere =
			mirror && mirror.arrivesAt <= this.side.session.frame && this.streamer?.holds(original) !== false;
		return isHere ? mirror.node : undefined;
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
			// What it holds may have come into Workspace, or left it.
			if (this.streamer) for (const child of node.children) this.place(child);
		} else if (parent) {
			this.sendReferences(this.send(node, false));
		} else if (mirror) {
			this.withdraw(node);
		}
	}

	sendProperty(node: Node, property: string): void {
		if (this.isMuted || property === "CurrentCamera") return;
		const { name } = node;
		if (property === "Name") return this.sendChange(node, (mirror) => mirror.setName(name));
		const value = node.get(property);
		const isReference = value !== undefined && node.info.references.includes(property);
		this.sendChange(node, (mirror) =>
			isReference ? this.resolve(node, property, value as Node) : mirror.set(property, value),
		);
	}

	sendChange(node: Node, change: (mirror: Node) => void): void {
		const mirror = this.mirrorOf(node);
		if (mirror && this.receives(node)) this.afterAll(() => change(mirror.node));
	}

	/** For changes that came from this client. */
	withoutEcho(change: () => void): void {
		this.isMuted = true;
		change();
		this.isMuted = false;
	}

	/** Runs `work` on the client once everything sent so far has arrived. */
	afterAll(work: () => void): void {
		this.schedule(math.max(this.lastArrival, this.side.session.frame + 1 + this.latencyFrames), work);
	}

	deliver(): void {
		const { side, streamer } = this;
		const { frame } = side.session;
		if (streamer && side.loaded && frame % FRAMES_BETWEEN_STREAMING === 0) {
			streamer.update();
			if (!this.hasStreamed) {
				this.afterAll(() => side.service("Workspace").fireForEach("PersistentLoaded", [side.localPlayer!]));
			}
			this.hasStreamed = true;
		}
		for (let work = this.inFlight.takeDue(frame); work; work = this.inFlight.takeDue(frame)) side.receive(work);
	}

	private receives(node: Node): boolean {
		if (!isVisibleTo(node, this.player) || this.streamer?.holds(node) === false) return false;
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

	/** Appends what it has sent to `sent`. */
	private send(root: Node, atOnce: boolean, sent = new Array<Node>()): Array<Node> {
		const { dice, session, options } = this.side;
		const spread = dice.integer(1, MAX_SPREAD);
		const atomic = new Set<Node>();
		// Taking a random one of the instances whose parent is settled shuffles those that share a frame too.
		const ready = [root];
		while (ready.size() > 0) {
			const node = ready.unorderedRemove(dice.integer(0, ready.size() - 1))!;
			if (!this.receives(node)) continue;
			const parent = this.mirrorOf(node.parent!)!;
			const mirror = this.copy(node);
			const isInAtomic = atomic.has(node.parent!);
			const delay = dice.integer(1, spread) + this.latencyFrames + (options.extraDelay?.(node) ?? 0);
			const arrivesAt = atOnce ? 0 : math.max(parent.arrivesAt, isInAtomic ? 0 : session.frame + delay);
			this.mirrors.set(node, { node: mirror, arrivesAt });
			this.originals.set(mirror, node);
			sent.push(node);
			if (atOnce || isInAtomic) attach(mirror, parent.node);
			else this.schedule(arrivesAt, () => attach(mirror, parent.node));
			if (isInAtomic || (this.streamer && isAtomic(node) && node.isInside(node.side.service("Workspace")))) {
				atomic.add(node);
			}
			for (const child of node.children) ready.push(child);
		}
		for (const node of atomic) {
			for (const property of node.info.references) {
				const target = node.get<Node>(property);
				if (atomic.has(target)) {
					this.mirrors.get(node)!.node.properties.set(property, this.mirrors.get(target)!.node);
				}
			}
		}
		return sent;
	}

	private sendReferences(nodes: ReadonlyArray<Node>): void {
		for (const node of nodes) {
			for (const property of node.info.references) {
				if (node.properties.has(property)) this.sendProperty(node, property);
			}
		}
		const waiting = this.unresolved;
		this.unresolved = [];
		for (const entry of waiting) {
			const target = entry.node.get<Node | undefined>(entry.property);
			if (target && this.mirrorOf(target)) this.sendProperty(entry.node, entry.property);
			else if (target && entry.node.inGame) this.unresolved.push(entry);
		}
	}

	/** A reference is nil until its target has come. */
	private resolve(node: Node, property: string, target: Node): void {
		const [mirror, other] = [this.mirrorOf(node), this.mirrorOf(target)];
		if (other && other.arrivesAt > this.side.session.frame) {
			return this.schedule(other.arrivesAt, () => {
				if (node.get(property) === target) this.resolve(node, property, target);
			});
		}
		if (!other) this.unresolved.push({ node, property });
		mirror?.node.set(property, other?.node);
	}

	/** What comes back is the same instance, brought up to date. */
	private streamIn(unit: Node): void {
		for (const node of unit.subtree()) {
			const { attributes, tags } = copyOne(node, node.side);
			for (const property of ["Name", ...[...node.properties].map(([name]) => name).sort()]) {
				if (node.info.properties.has(property)) this.sendProperty(node, property);
			}
			this.sendChange(node, (mirror) => {
				for (const [name] of [...mirror.attributes, ...attributes]) {
					mirror.setAttribute(name, attributes.get(name));
				}
				for (const tag of [...mirror.tags, ...tags]) mirror.setTag(tag, tags.includes(tag));
			});
		}
		if (this.mirrors.has(unit)) for (const child of unit.children) this.place(child);
		this.place(unit);
	}

	private streamOut(unit: Node): void {
		const mirror = this.mirrors.get(unit)?.node;
		if (mirror) this.afterAll(() => mirror.setParent(undefined));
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
				else if (mirror.inGame || mirror === gone[0]) mirror.setParent(undefined);
			}
		});
	}
}

function attach(mirror: Node, parent: Node): void {
	if (!mirror.destroyed && !parent.isInside(mirror)) mirror.setParent(parent);
}
