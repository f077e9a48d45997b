import type { ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";
import { exposeAll, nodeOf } from "../tree/node-of";

function playersIn(service: Node): Array<Node> {
	return service.children.filter((child) => child.info.name === "Player");
}

function findPlayer(service: Node, property: string, value: unknown): Node | undefined {
	return value === undefined ? undefined : playersIn(service).find((player) => player.get(property) === value);
}

export const api: ClassApi = {
	getters: { LocalPlayer: (node) => node.side.localPlayer?.expose(), MaxPlayers: () => 100 },
	methods: {
		GetPlayers: (node) => exposeAll(playersIn(node)),
		GetPlayerByUserId: (node, userId: number) => findPlayer(node, "UserId", userId)?.expose(),
		GetPlayerFromCharacter: (node, character: unknown) =>
			findPlayer(node, "Character", nodeOf(character))?.expose(),
	},
};
