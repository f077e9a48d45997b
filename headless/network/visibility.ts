import type { Node } from "../tree/node";

const REPLICATED_SERVICES = new Set(
	"Workspace Players Lighting MaterialService ReplicatedFirst ReplicatedStorage StarterGui StarterPack StarterPlayer SoundService Teams Chat TextChatService".split(
		" ",
	),
);

/** Who receives a server instance: `true` for every client, or the one Player that does. */
export function audienceOf(node: Node): boolean | Node {
	let only: Node | undefined;
	let at = node;
	while (at.parent && at.parent !== node.side.root) {
		if (at.info.name === "Camera") return false;
		if (at.info.name === "PlayerGui") only = at.parent;
		at = at.parent;
	}
	return node.inGame && REPLICATED_SERVICES.has(at.info.name) && (only ?? true);
}

export function isVisibleTo(node: Node, player: Node): boolean {
	const audience = audienceOf(node);
	return audience === true || audience === player;
}
