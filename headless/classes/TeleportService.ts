import { each, ignored, requireSide, webCall, type ClassApi } from "../api/class-api";
import { clientOf, networkOf } from "../network/client";
import type { Node } from "../tree/node";
import { expectNode, nodeOf } from "../tree/node-of";
import { generateGuid } from "./HttpService";

const TELEPORT_SECONDS = 1;

const settingsOf = (): Map<string, unknown> => new Map();

/** There is no other place, so those who teleport only leave this one. */
function teleport(service: Node, players: ReadonlyArray<Node>): void {
	const clients = players.mapFiltered(clientOf);
	networkOf(service).server.scheduler.delay(TELEPORT_SECONDS, () => clients.forEach((client) => client.leave()));
}

function teleportOne(service: Node, player: unknown): void {
	teleport(service, [nodeOf(player) ?? service.side.localPlayer ?? error("Invalid player to teleport.", 0)]);
}

function teleportAll(service: Node, players: Array<defined>): void {
	requireSide(service, "server", "A teleport of several players");
	teleport(service, players.map(expectNode));
}

export const api: ClassApi = {
	methods: {
		Teleport: (node, _place: number, player: unknown) => teleportOne(node, player),
		...each(
			"TeleportToPlaceInstance TeleportToSpawnByName",
			(node: Node, _place: number, _where: string, player: unknown) => teleportOne(node, player),
		),
		TeleportToPrivateServer: (node, _place: number, _code: string, players: Array<defined>) =>
			teleportAll(node, players),
		TeleportAsync: webCall((node, _place: number, players: Array<defined>) => {
			teleportAll(node, players);
			return node.side.create("TeleportAsyncResult").expose();
		}),
		TeleportPartyAsync: webCall((node, _place: number, players: Array<defined>) => {
			teleportAll(node, players);
			return generateGuid(node, false);
		}),
		...each(
			"ReserveServer ReserveServerAsync",
			webCall((node) => $tuple(generateGuid(node, false), generateGuid(node, false))),
		),
		GetTeleportSetting: (node, name: string) => node.extra(settingsOf).get(name),
		SetTeleportSetting: (node, name: string, value: unknown) => {
			node.extra(settingsOf).set(name, value);
		},
		// Nobody has come by a teleport.
		...each("GetLocalPlayerTeleportData GetArrivingTeleportGui", () => undefined),
		SetTeleportGui: ignored,
	},
};
