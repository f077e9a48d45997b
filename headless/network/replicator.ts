import type { Node, Observer, Reaction } from "../tree/node";
import type { Network } from "./client";
import { forgetRoute, learnRoute, type Route } from "./routes";
import { audienceOf } from "./visibility";

/** Passes the server's changes to each client's replica. */
export function createReplicator(session: Network): Observer {
	const { routes } = session;
	const { onReplicate } = session.options;

	const routeOf = (node: Node): Route => routes.get(node) ?? learnRoute(routes, node, session.clients);
	const report = (node: Node): void => {
		if (onReplicate && audienceOf(node) !== false) onReplicate(node);
	};
	const sendName: Reaction = (node, property) => {
		const { streamers, recipients } = routeOf(node);
		for (const streamer of streamers) streamer.noteChange(property);
		for (const { sender, mirror } of recipients) sender.send(node, mirror, "name", property, node.name);
	};
	const sendValue: Reaction = (node, property) => {
		const { streamers, recipients } = routeOf(node);
		const value = node.properties.get(property) ?? node.get(property);
		for (const streamer of streamers) streamer.noteChange(property);
		for (const { sender, mirror } of recipients) sender.send(node, mirror, "property", property, value);
	};
	const sendReference: Reaction = (node, property) => {
		for (const replica of routeOf(node).replicas) replica.sendReference(node, property);
	};

	return {
		moved: (node, subtree, wasInGame) => {
			if (!wasInGame && !node.inGame) return;
			for (const inner of subtree) forgetRoute(routes, inner);
			if (onReplicate) subtree.forEach(report);
			const audience = wasInGame || audienceOf(node);
			for (const { replica, player } of session.clients) {
				if (audience === true || audience === player) replica.place(node);
			}
		},
		reactionsTo: (property, info) => {
			const isReference = info.properties.get(property)?.dataType === "Ref";
			const send = property === "Name" ? sendName : isReference ? sendReference : sendValue;
			return onReplicate ? [report, send] : [send];
		},
		attributeChanged: (node, name) => {
			report(node);
			for (const { sender, mirror } of routeOf(node).recipients) {
				sender.send(node, mirror, "attribute", name, node.attributes.get(name));
			}
		},
		tagChanged: (node, tag) => {
			report(node);
			for (const replica of routeOf(node).replicas) replica.sendTags(node, tag);
		},
	};
}
