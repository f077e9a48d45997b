// Who may use a member. The build lists what is only for plugins from Roblox's API, which does not say what is only for
// one side. Such members are listed here, where Roblox's reference or a recording says that the other side gets an error.
import type { ClassInfo } from "../tree/class-info";

export type SideKind = "server" | "client";

const COLLISION_GROUPS =
	"RegisterCollisionGroup UnregisterCollisionGroup RenameCollisionGroup CollisionGroupSetCollidable";

/** Methods and events, by class. Scripts of the other side can read such an event, but not listen to it. */
const ONLY_ON: Record<SideKind, Record<string, string | undefined>> = {
	server: {
		BadgeService: "AwardBadge AwardBadgeAsync",
		BasePart: "GetNetworkOwner GetNetworkOwnershipAuto SetNetworkOwner SetNetworkOwnershipAuto",
		BaseRemoteEvent: "FireClient FireAllClients OnServerEvent",
		DataModel: "BindToClose",
		MarketplaceService:
			"BindReceiptHandler GetUserSubscriptionDetailsAsync GetUserSubscriptionPaymentHistoryAsync PromptBulkPurchase",
		MessagingService: "PublishAsync SubscribeAsync",
		PhysicsService: `${COLLISION_GROUPS} CreateCollisionGroup RemoveCollisionGroup`,
		Player: "IsVerified LoadCharacter LoadCharacterAsync LoadCharacterWithHumanoidDescription LoadCharacterWithHumanoidDescriptionAsync",
		Players: "BanAsync UnbanAsync",
		PolicyService: "CanViewBrandProjectAsync",
		RemoteFunction: "InvokeClient",
		TeleportService:
			"GetPlayerPlaceInstanceAsync ReserveServer ReserveServerAsync TeleportAsync TeleportPartyAsync TeleportToPrivateServer",
		TextChannel: "AddUserAsync",
		TextChatService: "CanUsersChatAsync CanUsersDirectChatAsync",
		TextService: "FilterStringAsync",
		WorldRoot: COLLISION_GROUPS,
	},
	client: {
		BaseRemoteEvent: "FireServer OnClientEvent",
		Chat: "SetBubbleChatSettings",
		ContextActionService: "BindAction BindActionAtPriority BindActionToInputTypes",
		PlayerGui: "GetTopbarTransparency",
		RemoteFunction: "InvokeServer",
		RunService: "PreRender RenderStepped",
		SocialService: "CanSendGameInviteAsync",
		TextChannel: "DisplaySystemMessage SendAsync",
	},
};

export function onlySideOf(info: ClassInfo, member: string): SideKind | undefined {
	const isListed = (side: SideKind): boolean =>
		info.lineage.some((className) => ONLY_ON[side][className]?.split(" ").includes(member) === true);
	return isListed("server") ? "server" : isListed("client") ? "client" : undefined;
}

/** The error for a script that uses the member of another side. */
export function whyWrongSide(isServer: boolean, side: SideKind, member: string): string | undefined {
	return isServer === (side === "server") ? undefined : `${member} can only be used on the ${side}`;
}

/** What only a plugin may do with the member. What a game may not read, it may not write. */
export function restrictionOf(info: ClassInfo, member: string): "call" | "read" | "write" | undefined {
	return info.listed("restrictions", member) as ReturnType<typeof restrictionOf>;
}

export function deny(action: string, member: string): never {
	error(`The current thread cannot ${action} '${member}' (lacking capability Plugin)`, 0);
}
