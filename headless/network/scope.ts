import type { Node } from "../tree/node";
import type { Mirror } from "./mirrors";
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
		if (!isVisibleTo(node, this.player) || this.streamer?.holds(node) === false) return false;
		return this.isInFirstTransfer || !node.isInside(node.side.service("ReplicatedFirst"));
	}

	/** As `includes`. Without streaming only a move can change a yes, so a yes is kept on the mirror until the next. */
	includesMirrored(node: Node, mirror: Mirror): boolean {
		if (mirror.inScopeAt === node.side.moves) return true;
		if (!this.includes(node)) return false;
		if (!this.streamer && !this.isInFirstTransfer) mirror.inScopeAt = node.side.moves;
		return true;
	}
}
