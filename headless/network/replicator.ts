import type { Node, Observer } from "../tree/node";
import type { Network } from "./client";
import { audienceOf } from "./visibility";

/** Passes the server's changes to each client's replica. */
export function createReplicator(session: Network): Observer {
	const { onReplicate } = session.options;
	const record = (node: Node): void => {
		if (onReplicate && audienceOf(node) !== false) onReplicate(node);
	};

	return {
		moved: (node, subtree) => {
			if (onReplicate) subtree.forEach(record);
			for (const { replica } of session.clients) replica.place(node);
		},
		propertyChanged: (node, property) => {
			record(node);
			for (const { replica } of session.clients) replica.sendProperty(node, property);
		},
		attributeChanged: (node, name) => {
			record(node);
			const value = node.attributes.get(name);
			for (const { replica } of session.clients) {
				replica.sendChange(node, (mirror) => mirror.setAttribute(name, value));
			}
		},
		tagChanged: (node, tag, present) => {
			record(node);
			for (const { replica } of session.clients) {
				replica.sendChange(node, (mirror) => mirror.setTag(tag, present));
			}
		},
	};
}
