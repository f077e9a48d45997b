import { each, webCall, type ClassApi } from "../api/class-api";
import { sideOf } from "../side";
import { createRig } from "../space/rig";
import type { Node } from "../tree/node";
import { exposeAll, nodeOf } from "../tree/node-of";
import { expectEnum } from "../values/enums";
import { createPages } from "./Pages";

export function findPlayer(near: Node, property: string, value: unknown): Node | undefined {
	if (value === undefined) return undefined;
	return near.side.service("Players").children.find((player) => player.properties.get(property) === value);
}

function userIdOf(service: Node, name: string): number {
	for (const [id, known] of sideOf(service).session.cloud.userNames) if (known.lower() === name.lower()) return id;
	error("Players:GetUserIdFromNameAsync() failed: Unknown user", 0);
}

function thumbnailOf(_: Node, userId: number, kind: unknown, size: unknown): LuaTuple<[string, boolean]> {
	const names: Record<string, string> = {
		HeadShot: "AvatarHeadShot",
		AvatarBust: "AvatarBust",
		AvatarThumbnail: "Avatar",
	};
	const [width, height] = expectEnum("ThumbnailSize", size).Name.match("(%d+)x(%d+)");
	return $tuple(
		`rbxthumb://type=${names[expectEnum("ThumbnailType", kind).Name]}&id=${userId}&w=${width}&h=${height}`,
		true,
	);
}

const MAX_DISPLAY_REASON = 400;

function expectUsers(UserIds: unknown): Array<number> {
	return typeIs(UserIds, "table")
		? (UserIds as Array<number>)
		: error("Config must contain field UserIds with type array", 0);
}

function ban(service: Node, { UserIds, Duration = 0, DisplayReason = "" }: Partial<BanAsyncConfig>): void {
	const users = expectUsers(UserIds);
	if (Duration <= 0 && Duration !== -1) error("Duration must be a positive number or -1", 0);
	if (DisplayReason.size() > MAX_DISPLAY_REASON) {
		error(`DisplayReason exceeded the maximum length of ${MAX_DISPLAY_REASON}`, 0);
	}
	for (const id of users) {
		sideOf(service).session.cloud.bans.set(id, Duration === -1 ? math.huge : service.side.unixTime() + Duration);
		findPlayer(service, "UserId", id)?.expose<Player>().Kick();
	}
}

// The only users are those who have joined. They have no friends, and all look alike.
export const api: ClassApi = {
	defaults: { MaxPlayers: 100, PreferredPlayers: 100, BubbleChat: true, ClassicChat: true },
	getters: {
		LocalPlayer: (node) => node.side.localPlayer?.expose(),
		NumPlayers: (node) => node.childrenOfKind("Player").size(),
	},
	methods: {
		BanAsync: webCall(ban),
		UnbanAsync: webCall((node, { UserIds }: { UserIds?: unknown }) => {
			for (const id of expectUsers(UserIds)) sideOf(node).session.cloud.bans.delete(id);
		}),
		GetCharacterAppearanceAsync: webCall((node) => node.side.create("Model").expose()),
		GetPlayers: (node) => exposeAll(node.childrenOfKind("Player")),
		GetPlayerByUserId: (node, userId: number) => findPlayer(node, "UserId", userId)?.expose(),
		GetPlayerFromCharacter: (node, character: unknown) =>
			findPlayer(node, "Character", nodeOf(character))?.expose(),
		GetUserIdFromNameAsync: webCall(userIdOf),
		GetNameFromUserIdAsync: webCall(
			(node, userId: number) =>
				sideOf(node).session.cloud.userNames.get(userId) ??
				error("Players:GetNameFromUserId() failed: Unknown user", 0),
		),
		GetUserThumbnailAsync: webCall(thumbnailOf),
		GetFriendsAsync: webCall((node) => createPages(node, "FriendPages", [])),
		...each(
			"GetHumanoidDescriptionFromUserId GetHumanoidDescriptionFromUserIdAsync GetHumanoidDescriptionFromOutfitId GetHumanoidDescriptionFromOutfitIdAsync",
			webCall((node) => node.side.create("HumanoidDescription").expose()),
		),
		...each(
			"CreateHumanoidModelFromUserId CreateHumanoidModelFromUserIdAsync CreateHumanoidModelFromDescription CreateHumanoidModelFromDescriptionAsync",
			webCall((node) => createRig(node.side).expose()),
		),
	},
};
