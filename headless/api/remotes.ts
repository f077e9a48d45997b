import type { Client } from "../network/client";
import { copyValues } from "../network/copy-values";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { encodeJson } from "../values/json";
import { pack, prepend, rest, type Pack } from "../values/varargs";
import { requireSide, variadicMethod, type Apis } from "./class-api";

type Finish = (succeeded: boolean, results: Pack) => void;

const BACKLOG_LIMIT = 256;
const UNRELIABLE_BYTES = 1000;

/** Calls that came before anything listened. */
const backlog = (): Array<() => void> => [];

function drainBacklog(remote: Node): void {
	const waiting = table.clone(remote.extra(backlog));
	remote.extra(backlog).clear();
	for (const retry of waiting) remote.side.scheduler.defer(retry);
}

function receiveEvent(remote: Node, event: string, args: Pack): void {
	const signal = remote.signal(event);
	if (signal.hasListeners()) return signal.fire(args);
	if (remote.extra(backlog).size() >= BACKLOG_LIMIT) {
		return remote.side.log(
			"warning",
			`Remote event invocation queue exhausted for ${remote.fullName()}; did you forget to implement ${event}?`,
		);
	}
	remote.extra(backlog).push(() => receiveEvent(remote, event, args));
	signal.onConnect = () => drainBacklog(remote);
}

function receiveInvoke(remote: Node, callbackName: string, args: Pack, finish: Finish): void {
	const callback = remote.properties.get(callbackName) as Callback | undefined;
	if (callback) remote.side.scheduler.call(callback, args, finish);
	else remote.extra(backlog).push(() => receiveInvoke(remote, callbackName, args, finish));
}

export function setCallback(node: Node, name: string, callback: unknown): void {
	node.properties.set(name, callback);
	drainBacklog(node);
}

/** The client of that player, unless it has left. */
function clientOf(remote: Node, player: unknown, member: string): Client | undefined {
	requireSide(remote, "server", member);
	const node = nodeOf(player);
	if (node?.info.name !== "Player") error(`${member}: player argument must be a Player object`, 0);
	return remote.side.session.clients.find((client) => client.player === node);
}

function ownClient(remote: Node, member: string): Client {
	requireSide(remote, "client", member);
	return remote.side.client!;
}

function isDropped(remote: Node, args: Pack): boolean {
	return remote.info.name === "UnreliableRemoteEvent" && encodeJson(args).size() > UNRELIABLE_BYTES;
}

function fireClient(remote: Node, client: Client | undefined, args: Pack): void {
	if (isDropped(remote, args)) return;
	client?.wire.toClient(remote, args, (mirror, values) => receiveEvent(mirror, "OnClientEvent", values));
}

function withPlayer(client: Client, values: Pack): Pack {
	return prepend(client.player.expose(), values);
}

function invokeClient(remote: Node, args: Pack): Pack {
	const client = clientOf(remote, args[1], "InvokeClient") ?? error("The player has left", 0);
	return remote.side.scheduler.awaitCall((finish) => {
		const forget = client.whenGone(() => finish(false, pack("The player left before answering")));
		client.wire.toClient(remote, rest(args), (mirror, values) =>
			receiveInvoke(mirror, "OnClientInvoke", values, (succeeded, results) =>
				client.wire.toServer(mirror, results, (_, answer) => {
					forget();
					finish(succeeded, answer);
				}),
			),
		);
	});
}

function invokeServer(mirror: Node, args: Pack): Pack {
	const client = ownClient(mirror, "InvokeServer");
	return mirror.side.scheduler.awaitCall((finish) =>
		client.wire.toServer(mirror, args, (remote, values) =>
			receiveInvoke(remote, "OnServerInvoke", withPlayer(client, values), (succeeded, results) =>
				client.wire.toClient(remote, results, (_, answer) => finish(succeeded, answer)),
			),
		),
	);
}

function copyLocally(args: Pack): Pack {
	return copyValues(args, (value) => value);
}

export const remoteApis: Apis = {
	BaseRemoteEvent: {
		methods: {
			FireClient: variadicMethod((node, args) =>
				fireClient(node, clientOf(node, args[1], "FireClient"), rest(args)),
			),
			FireAllClients: variadicMethod((node, args) => {
				requireSide(node, "server", "FireAllClients");
				for (const client of node.side.session.clients) fireClient(node, client, args);
			}),
			FireServer: variadicMethod((node, args) => {
				const client = ownClient(node, "FireServer");
				if (isDropped(node, args)) return;
				client.wire.toServer(node, args, (remote, values) =>
					receiveEvent(remote, "OnServerEvent", withPlayer(client, values)),
				);
			}),
		},
	},
	RemoteFunction: {
		// @rbxts/types, which lists the other callbacks, leaves this one out.
		setters: { OnClientInvoke: (node, callback) => setCallback(node, "OnClientInvoke", callback) },
		methods: { InvokeClient: variadicMethod(invokeClient), InvokeServer: variadicMethod(invokeServer) },
	},
	BindableEvent: {
		methods: { Fire: variadicMethod((node, args) => node.fire("Event", copyLocally(args))) },
	},
	BindableFunction: {
		methods: {
			Invoke: variadicMethod((node, args) =>
				copyLocally(
					node.side.scheduler.awaitCall((finish) =>
						receiveInvoke(node, "OnInvoke", copyLocally(args), finish),
					),
				),
			),
		},
	},
};
