import type { ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";
import { exposeAll } from "../tree/node-of";

function playersOn(team: Node): Array<Node> {
	return team.side.service("Players").children.filter((player) => player.properties.get("Team") === team);
}

export const api: ClassApi = {
	methods: { GetPlayers: (node) => exposeAll(playersOn(node)) },
	// The players of a team that is removed keep their colour, and do not become neutral.
	onLeaving: (node) => playersOn(node).forEach((player) => player.set("Team", undefined)),
};
