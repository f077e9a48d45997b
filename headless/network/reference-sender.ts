import type { Side } from "../side";
import type { Node } from "../tree/node";
import type { Downlink } from "./downlink";
import type { Mirrors } from "./mirrors";
import type { Scope } from "./scope";

/** Sends one client the properties that hold an instance. Such a property is nil there until its target has come. */
export class ReferenceSender {
	/** References whose targets the client lacked. */
	private unresolved = new Array<{ readonly node: Node; readonly property: string }>();

	constructor(
		private readonly side: Side,
		private readonly mirrors: Mirrors,
		private readonly scope: Scope,
		private readonly downlink: Downlink,
	) {}

	/** Unlike a value, a reference is sent in the place of the frame's last write, so that it follows its target. */
	send(node: Node, property: string): void {
		const mirror = this.mirrors.of(node);
		if (!mirror || property === "CurrentCamera" || !this.scope.includes(node)) return;
		const target = node.get<Node | undefined>(property);
		const sent = { frame: this.side.session.frame, isReplaced: false };
		const latest = (mirror.references ??= new Map());
		const earlier = latest.get(property);
		if (earlier?.frame === sent.frame) earlier.isReplaced = true;
		latest.set(property, sent);
		this.downlink.afterAll(() => {
			if (sent.isReplaced) return;
			if (target) this.resolve(node, property, target);
			else mirror.node.set(property, undefined);
		});
	}

	/** For instances that have just been sent: their own references, and any that were waiting for a target. */
	sendAllOf(nodes: ReadonlyArray<Node>): void {
		for (const node of nodes) {
			for (const property of node.info.references) {
				const isSet = node.properties.has(property) || this.mirrors.of(node)?.node.properties.has(property);
				if (isSet) this.send(node, property);
			}
		}
		const waiting = this.unresolved;
		this.unresolved = [];
		for (const entry of waiting) {
			const target = entry.node.get<Node | undefined>(entry.property);
			if (target && this.mirrors.of(target)) this.send(entry.node, entry.property);
			else if (target && entry.node.inGame) this.unresolved.push(entry);
		}
	}

	private resolve(node: Node, property: string, target: Node): void {
		const { mirrors } = this;
		const closed = mirrors.closedAround(target.parent);
		if (closed && closed === mirrors.of(node)?.node) return;
		closed?.open();
		const [mirror, other] = [mirrors.of(node), mirrors.of(target)];
		if (other && other.arrivesAt > this.side.session.frame) {
			return this.downlink.schedule(other.arrivesAt, () => {
				if (node.get(property) === target) this.resolve(node, property, target);
			});
		}
		if (!other) this.unresolved.push({ node, property });
		mirror?.node.set(property, other?.node);
	}
}
