import { classObserver } from "../api/behaviour";
import type { Side } from "../side";
import { copyOne } from "../tree/copy";
import type { Node } from "../tree/node";
import type { Slot } from "./writes";

export interface Mirror {
	readonly node: Node;
	readonly arrivesAt: number;
	/** Set for a new instance: until this frame ends, the server's writes go straight into it. */
	readonly copiedIn?: number;
	/** A slot for each field that the server has written since the copy. */
	slots?: Map<string, Slot>;
	/** The latest write to each reference. */
	references?: Map<string, { readonly frame: number; isReplaced: boolean }>;
}

/** Marks a client's instance that the server took away. */
export const wasWithdrawn = (): boolean => true;

/** Whether a client could tell that the instance had come, without looking at it. */
function isNoticeable(node: Node): boolean {
	if (!node.tags.isEmpty() || node.children.some(isNoticeable)) return true;
	return node.info.name === "Script" && node.get<EnumItem>("RunContext").Name === "Client";
}

/**
 * Which of a client's instances stands for which of the server's.
 *
 * Copying every player's character to every client would cost the square of their number. So another player's Player
 * and character arrive closed: what they hold is copied when the client first looks, and it cannot tell the difference.
 */
export class Mirrors {
	private readonly byOriginal = new Map<Node, Mirror>();
	private readonly originals = new Map<Node, Node>();
	/** By the server's instance, which has gone out of the client's sight and may come back. */
	private readonly withdrawn = new WeakMap<Node, Node>();

	constructor(
		private readonly side: Side,
		private readonly player: Node,
		/** Told of each server instance that gains or loses its mirror. */
		private readonly onChange: (original: Node) => void,
	) {}

	of(original: Node): Mirror | undefined {
		const known = this.byOriginal.get(original);
		if (known || !original.info.isService) return known;
		const mirror = { node: this.side.service(original.info.name), arrivesAt: 0 };
		this.byOriginal.set(original, mirror);
		return mirror;
	}

	originalOf(mirror: Node): Node | undefined {
		return mirror.info.isService ? this.player.side.service(mirror.info.name) : this.originals.get(mirror);
	}

	/** A client's copy of the instance, without its children, callbacks and references. */
	copy(original: Node): Node {
		const mirror = copyOne(original, this.side);
		const { properties } = mirror;
		for (const [property, value] of properties) if (typeIs(value, "function")) properties.delete(property);
		for (const property of original.info.references) properties.delete(property);
		return mirror;
	}

	add(original: Node, arrivesAt: number): Node {
		const { frame } = this.side.session;
		const node = this.copy(original);
		this.withdrawn.delete(original);
		return this.pair(original, { node, arrivesAt, copiedIn: arrivesAt > frame ? frame : undefined });
	}

	/** Whether the client still has the instance that stood for `original` before it was withdrawn. */
	canRestore(original: Node): boolean {
		return this.withdrawn.get(original)?.destroyed === false;
	}

	restore(original: Node, arrivesAt: number): Node {
		const node = this.withdrawn.get(original)!;
		this.withdrawn.delete(original);
		return this.pair(original, { node, arrivesAt });
	}

	/** Forgets the mirrors of a subtree, and appends them to `gone`. */
	forget(original: Node, mayReturn: boolean, gone = new Array<Node>()): Array<Node> {
		const mirror = this.byOriginal.get(original)?.node;
		if (!mirror) return gone;
		this.byOriginal.delete(original);
		this.originals.delete(mirror);
		this.onChange(original);
		gone.push(mirror);
		// The client never looked into a closed mirror, and so could not tell it from a new one.
		if (mirror.fill) return gone;
		if (mayReturn && mirror.extra(wasWithdrawn)) this.withdrawn.set(original, mirror);
		for (const child of original.children) this.forget(child, mayReturn, gone);
		return gone;
	}

	/** Sets, unannounced, those references of a mirror that point into a group that arrives together. */
	link(original: Node, group: ReadonlySet<Node>): void {
		for (const property of original.info.references) {
			const target = original.get<Node>(property);
			if (group.has(target)) this.of(original)!.node.properties.set(property, this.of(target)!.node);
		}
	}

	mayClose(original: Node): boolean {
		const { info, name, parent } = original;
		const owner = info.name === "Model" ? original.side.service("Players").findChild(name) : original;
		const isOthers = owner?.info.name === "Player" && owner !== this.player;
		if (!isOthers || (owner !== original && owner.get("Character") !== original) || isNoticeable(original)) {
			return false;
		}
		const holder = this.of(parent!)!.node;
		const isWatched = (node: Node): boolean =>
			node.hasSignal("DescendantAdded") || node.hasSignal("DescendantRemoving");
		return parent!.info.isService && !isWatched(holder) && !isWatched(this.side.root);
	}

	/** The closed mirror that stands for `original`, or that would hold its mirror. */
	closedAround(original: Node | undefined): Node | undefined {
		for (let at = original; at; at = at.parent) {
			const mirror = this.byOriginal.get(at)?.node;
			if (mirror) return mirror.fill ? mirror : undefined;
		}
		return undefined;
	}

	/** Whether a move of `original` leaves it in a closed mirror, and so need not be sent. Otherwise the mirror is opened. */
	absorbs(original: Node): boolean {
		const closed = this.closedAround(original.parent);
		if (!closed) return false;
		if (!this.byOriginal.has(original) && !isNoticeable(original)) return true;
		closed.open(original);
		return false;
	}

	/** Gives a mirror that was closed what `original` holds now, as if it had long been there. */
	fill(original: Node, mirror: Node, except?: Node): void {
		const isCurrent = this.originals.has(mirror);
		const added = new Map([[original, mirror]]);
		const visit = (from: Node, to: Node): void => {
			for (const child of from.children) {
				if (child === except || child.info.name === "PlayerGui" || child.info.name === "Camera") continue;
				const copy = isCurrent ? this.add(child, 0) : this.copy(child);
				copy.inGame = mirror.inGame;
				to.adopt(copy);
				added.set(child, copy);
				visit(child, copy);
			}
		};
		visit(original, mirror);
		for (const [from, to] of added) {
			for (const property of from.info.references) {
				const target = from.properties.get(property) as Node | undefined;
				const inside = target && added.get(target);
				if (target && !inside) this.closedAround(target.parent)?.open();
				if (inside ?? (target && to !== mirror)) to.properties.set(property, inside ?? this.of(target!)?.node);
			}
		}
		this.side.receive(() => {
			const descendants = mirror.descendants();
			classObserver.moved!(mirror, descendants, mirror.inGame);
			classObserver.announced!(descendants);
		});
	}

	private pair(original: Node, mirror: Mirror): Node {
		this.byOriginal.set(original, mirror);
		this.originals.set(mirror.node, original);
		this.onChange(original);
		return mirror.node;
	}
}
