import type { Node, Observer, Reaction } from "../tree/node";
import { clientOf, type Client, type Network } from "./client";
import { audienceOf } from "./visibility";

const NOBODY: ReadonlyArray<Client> = [];

/** Passes the server's changes to each client's replica. */
export function createReplicator(session: Network): Observer {
	const { onReplicate } = session.options;

	/** Those who may see a change to `node`. */
	const witnesses = (node: Node): ReadonlyArray<Client> => {
		const audience = audienceOf(node);
		if (audience === false) return NOBODY;
		onReplicate?.(node);
		return audience === true ? session.clients : [audience].mapFiltered(clientOf);
	};

	const sendName: Reaction = (node) => {
		for (const { replica } of witnesses(node)) replica.sendName(node);
	};
	const sendValue: Reaction = (node, property) => {
		const value = node.properties.get(property) ?? node.get(property);
		for (const { replica } of witnesses(node)) replica.sendValue(node, property, value);
	};
	const sendReference: Reaction = (node, property) => {
		for (const { replica } of witnesses(node)) replica.sendReference(node, property);
	};

	return {
		moved: (node, subtree, wasInGame) => {
			if (onReplicate) for (const inner of subtree) if (audienceOf(inner) !== false) onReplicate(inner);
			if (!wasInGame && !node.inGame) return;
			const audience = wasInGame || audienceOf(node);
			for (const { replica, player } of session.clients) {
				if (audience === true || audience === player) replica.place(node);
			}
		},
		reactionsTo: (property, info) => {
			if (property === "Name") return [sendName];
			return [info.properties.get(property)?.dataType === "Ref" ? sendReference : sendValue];
		},
		attributeChanged: (node, name) => {
			for (const { replica } of witnesses(node)) replica.sendAttribute(node, name);
		},
		tagChanged: (node, tag) => {
			for (const { replica } of witnesses(node)) replica.sendTags(node, tag);
		},
	};
}
