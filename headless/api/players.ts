import { spawnCharacter } from "../network/character";
import type { Node } from "../tree/node";
import { exposeAll, nodeOf } from "../tree/node-of";
import type { Observer } from "../tree/observer";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";
import { awaitWebCall, requireSide, type Apis } from "./class-api";

function playersIn(service: Node): Array<Node> {
	return service.children.filter((child) => child.info.name === "Player");
}

function findPlayer(service: Node, property: string, value: unknown): Node | undefined {
	return value === undefined ? undefined : playersIn(service).find((player) => player.get(property) === value);
}

function isListed(node: Node): boolean {
	return node.info.name === "Player" && node.parent?.info.name === "Players";
}

export const playerObserver: Observer = {
	leaving: (node) => {
		if (isListed(node)) {
			node.parent!.fire("PlayerRemoving", pack(node.expose(), enumItem("PlayerExitReason", "Unknown")));
		}
	},
	moved: (node) => {
		if (isListed(node)) node.parent!.fire("PlayerAdded", pack(node.expose()));
	},
	propertyChanged: (node, property, previous) => {
		if (property !== "Character" || node.info.name !== "Player") return;
		const character = node.get("Character") as Node | undefined;
		if (previous !== undefined) node.fire("CharacterRemoving", pack((previous as Node).expose()));
		if (character) node.fire("CharacterAdded", pack(character.expose()));
	},
};

function loadCharacter(player: Node): void {
	requireSide(player, "server", "LoadCharacter");
	spawnCharacter(player);
}

/** The answer for a player who is in no group and owns nothing. */
function webAnswer(answer: () => unknown): (node: Node) => unknown {
	return (node) => {
		awaitWebCall(node);
		return answer();
	};
}

const mouseOf = (player: Node): Node => player.side.create("PlayerMouse");
const no = webAnswer(() => false);
const noRank = webAnswer(() => 0);
const guest = webAnswer(() => "Guest");

export const playerApis: Apis = {
	Players: {
		getters: { LocalPlayer: (node) => node.side.localPlayer?.expose(), MaxPlayers: () => 100 },
		methods: {
			GetPlayers: (node) => exposeAll(playersIn(node)),
			GetPlayerByUserId: (node, userId: number) => findPlayer(node, "UserId", userId)?.expose(),
			GetPlayerFromCharacter: (node, character: unknown) =>
				findPlayer(node, "Character", nodeOf(character))?.expose(),
		},
	},
	Player: {
		getters: {
			AccountAge: () => 0,
			LocaleId: () => "en-us",
			MembershipType: () => enumItem("MembershipType", "None"),
		},
		methods: {
			Kick: (node) => {
				const { session } = node.side;
				const client = session.clients.find(
					(other) => other.player === node || other.side.localPlayer === node,
				);
				session.server.scheduler.delay(0, () => client?.leave());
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
	},
	GroupService: { methods: { GetGroupsAsync: webAnswer(() => []) } },
	BadgeService: { methods: { UserHasBadgeAsync: no } },
	MarketplaceService: { methods: { UserOwnsGamePassAsync: no, PlayerOwnsAsset: no, PlayerOwnsAssetAsync: no } },
	LocalizationService: { getters: { RobloxLocaleId: () => "en-us", SystemLocaleId: () => "en-us" } },
};
