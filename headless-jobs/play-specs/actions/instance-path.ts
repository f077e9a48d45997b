import { findOwn } from "../../../headless/player/reach";
import type { Side } from "../../../headless/side";
import type { Node } from "../../../headless/tree/node";
import type { Participant } from "../participant";

interface Step {
	readonly name: string;
	/** How many earlier siblings have the same name. */
	readonly namesakes: number;
	/** Among all siblings, from 0. */
	readonly position: number;
}

function childrenNamed(parent: Node, name: string): Array<Node> {
	parent.open();
	return parent.children.filter((child) => child.name === name);
}

/** Where an instance stands in its game, so that the same one can be found on another side, or in another run. */
export class InstancePath {
	/** From a service down. An instance outside the game has no steps, and no counterpart. */
	readonly steps = new Array<Step>();
	readonly className: string;
	readonly fullName: string;
	readonly isOnClient: boolean;

	private original?: Node;

	constructor(original: Node) {
		this.original = original;
		this.className = original.info.name;
		this.fullName = original.fullName();
		this.isOnClient = !original.side.isServer;
		for (let at = original; original.inGame && at.parent; at = at.parent) {
			const { name, parent } = at;
			this.steps.unshift({
				name,
				namesakes: childrenNamed(parent, name).indexOf(at),
				position: parent.children.indexOf(at),
			});
		}
	}

	/** From now on this finds only what stands at the path, as a printed line would, and keeps no game in memory. */
	forgetOriginal(): void {
		this.original = undefined;
	}

	/** The instance that stands there on `side`. */
	findOn(side: Side): Node | undefined {
		if (this.original?.side === side) return this.original;
		let node = this.steps.isEmpty() ? undefined : side.root;
		for (const { name, namesakes } of this.steps) node = node && childrenNamed(node, name)[namesakes];
		return node;
	}

	/** The player's own instance or their server's, or else why there is none. */
	find({ client, server }: Participant): Node | string {
		const own = this.isOnClient ? this.findOn(client.side) : undefined;
		return own ?? this.findOn(server.session.server) ?? `${this.fullName} is not in the game`;
	}

	/** The player's own instance, or else why there is none. */
	findOwn(player: Participant): Node | string {
		const node = this.find(player);
		return typeIs(node, "string") ? node : findOwn(player.client, node, "Instance");
	}
}

/** `instanceof` needs roblox-ts's runtime, which jobs lack. */
export function isInstancePath(value: unknown): value is InstancePath {
	return typeIs(value, "table") && getmetatable(value) === InstancePath;
}

export function describeTarget(target: string | InstancePath): string {
	return typeIs(target, "string") ? `"${target}"` : target.fullName;
}
