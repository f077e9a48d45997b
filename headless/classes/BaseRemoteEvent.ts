import { receiveEvent } from "../api/callbacks";
import { requireSide, variadicMethod, type ClassApi } from "../api/class-api";
import { networkOf, type Client } from "../network/client";
import { ownClient, recipient, withPlayer } from "../network/remotes";
import type { Node } from "../tree/node";
import { encodeJson } from "../values/json";
import { rest, type Pack } from "../values/varargs";

const UNRELIABLE_BYTES = 1000;

function isDropped(remote: Node, args: Pack): boolean {
	return remote.info.name === "UnreliableRemoteEvent" && encodeJson(args).size() > UNRELIABLE_BYTES;
}

function fireClient(remote: Node, client: Client | undefined, args: Pack): void {
	if (isDropped(remote, args)) return;
	client?.wire.toClient(remote, args, (mirror, values) => receiveEvent(mirror, "OnClientEvent", values));
}

export const api: ClassApi = {
	methods: {
		FireClient: variadicMethod((node, args) =>
			fireClient(node, recipient(node, args[1], "FireClient"), rest(args)),
		),
		FireAllClients: variadicMethod((node, args) => {
			requireSide(node, "server", "FireAllClients");
			for (const client of networkOf(node).clients) fireClient(node, client, args);
		}),
		FireServer: variadicMethod((node, args) => {
			const client = ownClient(node, "FireServer");
			if (isDropped(node, args)) return;
			client.wire.toServer(node, args, (remote, values) =>
				receiveEvent(remote, "OnServerEvent", withPlayer(client, values)),
			);
		}),
	},
};
