import type { Client } from "../network/client";
import type { Node } from "../tree/node";

/** Does something to the client's copy of an instance of either side. Gives the reason why it cannot be done, if any. */
export function actOn(
	client: Client,
	node: Node,
	className: string,
	act: (own: Node) => string | undefined,
): string | undefined {
	if (!client.connected) return "the player has left";
	if (!node.info.isA(className)) return `${node.fullName()} is a ${node.info.name}, not a ${className}`;
	const own = node.side === client.side ? node : client.replica.arrived(node);
	if (!own) return `${node.fullName()} has not reached the client`;
	const refusal = act(own);
	client.side.scheduler.flush();
	return refusal;
}
