import { requireSide, webAnswer, type ClassApi } from "../api/class-api";
import { spawnCharacter } from "../network/character";
import { clientOf, networkOf } from "../network/client";
import type { Node } from "../tree/node";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";

function isListed(node: Node): boolean {
	return node.parent?.info.name === "Players";
}

function loadCharacter(player: Node): void {
	requireSide(player, "server", "LoadCharacter");
	spawnCharacter(player, clientOf(player)?.replica);
}

const mouseOf = (player: Node): Node => player.side.create("PlayerMouse");
const no = webAnswer(() => false);
const noRank = webAnswer(() => 0);
const guest = webAnswer(() => "Guest");

export const api: ClassApi = {
	getters: {
		AccountAge: () => 0,
		LocaleId: () => "en-us",
		MembershipType: () => enumItem("MembershipType", "None"),
	},
	methods: {
		Kick: (node) => {
			const client = clientOf(node);
			networkOf(node).server.scheduler.delay(0, () => client?.leave());
		},
		LoadCharacter: loadCharacter,
		LoadCharacterAsync: loadCharacter,
		GetMouse: (node) => node.extra(mouseOf).expose(),
		GetJoinData: () => ({}),
		GetNetworkPing: () => 0,
		IsInGroup: no,
		IsInGroupAsync: no,
		IsFriendsWith: no,
		IsFriendsWithAsync: no,
		GetRankInGroup: noRank,
		GetRankInGroupAsync: noRank,
		GetRoleInGroup: guest,
		GetRoleInGroupAsync: guest,
	},
	onLeaving: (node) => {
		if (isListed(node)) {
			node.parent!.fire("PlayerRemoving", pack(node.expose(), enumItem("PlayerExitReason", "Unknown")));
		}
	},
	onMoved: (node) => {
		if (isListed(node)) node.parent!.fire("PlayerAdded", pack(node.expose()));
	},
	onChanged: (node, property, previous) => {
		if (property !== "Character") return;
		const character = node.get("Character") as Node | undefined;
		if (previous !== undefined) node.fire("CharacterRemoving", pack((previous as Node).expose()));
		if (character) node.fire("CharacterAdded", pack(character.expose()));
	},
};
