import type { Node } from "../tree/node";
import type { Streamer } from "./streamer";
import { isVisibleTo } from "./visibility";

/** Which of the server's instances one client is to have now. */
export class Scope {
	/** ReplicatedFirst is sent in the first transfer, and never again. */
	isInFirstTransfer = true;

	constructor(
		readonly player: Node,
		readonly streamer: Streamer | undefined,
	) {}

	includes(node: Node): boolean {
		return this.allows(node) && this.streamer?.holds(node) !== false;
	}

	/** As `includes`, but whatever streaming decides. Only a move changes the answer, once the first transfer is over. */
	allows(node: Node): boolean {
		if (!isVisibleTo(node, this.player)) return false;
		return this.isInFirstTransfer || !node.isInside(node.side.service("ReplicatedFirst"));
	}
}
