import type { Side } from "../side";
import type { Node } from "../tree/node";
import { Downlink } from "./downlink";
import { InstanceSender } from "./instance-sender";
import { Mirrors, type Mirror } from "./mirrors";
import { ReferenceSender } from "./reference-sender";
import { Scope } from "./scope";
import { Streamer } from "./streamer";
import { ValueSender, type Recipient } from "./value-sender";

const FRAMES_BETWEEN_STREAMING = 10;

/**
 * One client's view of the server's tree.
 *
 * Instances, values and references each have a sender, and all three queue their work on one `Downlink`. So changes and
 * removals keep their order, and follow the instances that were sent before them.
 */
export class Replica {
	/** Where the place has StreamingEnabled. */
	readonly streamer?: Streamer;
	private readonly mirrors: Mirrors;
	private readonly scope: Scope;
	private readonly downlink: Downlink;
	private readonly instances: InstanceSender;
	private readonly values: ValueSender;
	private readonly references: ReferenceSender;
	private hasStreamed = false;

	constructor(
		private readonly side: Side,
		readonly player: Node,
		latencyFrames: number,
		onMirrorChanged: (original: Node) => void,
	) {
		if (player.side.service("Workspace").get("StreamingEnabled") === true) {
			this.streamer = new Streamer(player, (unit, isHeld) =>
				isHeld ? this.instances.streamIn(unit) : this.instances.streamOut(unit),
			);
		}
		this.mirrors = new Mirrors(side, player, onMirrorChanged);
		this.scope = new Scope(player, this.streamer);
		this.downlink = new Downlink(side, latencyFrames);
		this.values = new ValueSender(side.session, this.downlink, this.streamer ?? false);
		this.references = new ReferenceSender(side, this.mirrors, this.scope, this.downlink);
		this.instances = new InstanceSender(side, this.mirrors, this.scope, this.downlink, this.references);
	}

	/** Sends the game as it stands, and returns the client's own Player. */
	sendInitial(): Node {
		this.instances.sendFirstTransfer();
		return this.mirrorOf(this.player)!.node;
	}

	mirrorOf(original: Node): Mirror | undefined {
		return this.mirrors.of(original);
	}

	/** The mirror of an instance that the client has, or that is on its way. */
	sentMirrorOf(original: Node): Mirror | undefined {
		this.mirrors.closedAround(original.parent)?.open();
		return this.streamer?.holds(original) === false ? undefined : this.mirrorOf(original);
	}

	/** The client's instance, if it has arrived and has not been streamed out. */
	arrived(original: Node): Node | undefined {
		const mirror = this.sentMirrorOf(original);
		return mirror && mirror.arrivesAt <= this.side.session.frame ? mirror.node : undefined;
	}

	/** The frame in which an instance that was there at the join arrives. 0 once the client has loaded, and for any other. */
	firstArrivalOf(original: Node): number {
		return this.instances.firstTransfer.get(original) ?? 0;
	}

	originalOf(mirror: Node): Node | undefined {
		return this.mirrors.originalOf(mirror);
	}

	/** Follows a server instance to its new parent. */
	place(node: Node): void {
		this.instances.place(node);
	}

	/** Where this client is sent the writes to a server instance, if it is. */
	recipientOf(node: Node): Recipient | undefined {
		const mirror = this.mirrorOf(node);
		return mirror && this.scope.allows(node) ? { sender: this.values, mirror } : undefined;
	}

	sendReference(node: Node, property: string): void {
		this.streamer?.noteChange(property);
		if (!this.isMuted()) this.references.send(node, property);
	}

	sendTags(node: Node, changed: string): void {
		const closed = this.mirrors.closedAround(node.parent);
		const { tags } = node;
		// The client must get the instance as it was, to hear of the tag.
		node.tags = tags.filter((other) => other !== changed);
		closed?.open();
		node.tags = tags;
		const recipient = this.recipientOf(node);
		if (recipient) this.values.send(node, recipient.mirror, "tags", "", tags);
	}

	sendChange(node: Node, change: (mirror: Node) => void): void {
		const mirror = this.mirrorOf(node);
		if (mirror && this.scope.includes(node)) this.afterAll(() => change(mirror.node));
	}

	/** The subtrees that `change` sends arrive in one frame, each with all that it holds. */
	sendWhole(change: () => void): void {
		this.instances.isSendingWhole = true;
		change();
		this.instances.isSendingWhole = false;
	}

	/** For changes that came from this client. What an immediate handler of those then changes is sent as usual. */
	withoutEcho(change: () => void): void {
		this.values.mutedThread = coroutine.running();
		change();
		this.values.mutedThread = false;
	}

	/** Whether the change that is being made came from this client. */
	isMuted(): boolean {
		return this.values.mutedThread === coroutine.running();
	}

	/** Runs `work` on the client once everything sent so far has arrived. */
	afterAll(work: () => void): void {
		this.downlink.afterAll(work);
	}

	deliver(): void {
		const { side, streamer } = this;
		if (streamer?.isStale && side.loaded && side.session.frame % FRAMES_BETWEEN_STREAMING === 0) {
			streamer.update();
			if (!this.hasStreamed) {
				this.afterAll(() => side.service("Workspace").fireForEach("PersistentLoaded", [side.localPlayer!]));
			}
			this.hasStreamed = true;
		}
		this.downlink.deliver();
	}

	isIdle(): boolean {
		return this.downlink.isEmpty() && !this.streamer?.isStale;
	}
}
