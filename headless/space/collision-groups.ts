import type { Node } from "../tree/node";

interface CollisionGroups {
	readonly names: Array<string>;
	/** Each pair that does not collide, in both orders. */
	readonly apart: Set<string>;
}

const create = (): CollisionGroups => ({ names: ["Default"], apart: new Set() });

export const pairOf = (first: string, second: string): string => `${first}\n${second}`;

/** The collision groups of the game, on whichever side `node` is. Only the server changes them. */
export function collisionGroupsOf(node: Node): CollisionGroups {
	return node.side.session.server.root.extra(create);
}

export function groupsCollide(node: Node, first: string, second: string): boolean {
	return !collisionGroupsOf(node).apart.has(pairOf(first, second));
}
