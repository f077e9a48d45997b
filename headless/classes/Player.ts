import { awaitWebCall, each, ignored, webCall, type ClassApi } from "../api/class-api";
import { brickColor } from "../datatypes/BrickColor";
import { expectVector3, magnitude } from "../datatypes/Vector3";
import { followCharacter } from "../movement/follow-camera";
import { move } from "../movement/triggers";
import { APPEARANCE_DID_LOAD } from "../network/appearance";
import { clientOf, networkOf } from "../network/client";
import { joinDataOf } from "../services/join-data";
import { positionOf } from "../space/parts";
import type { Node } from "../tree/node";
import { expectNode } from "../tree/node-of";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";
import { rankIn, roleOf } from "./GroupService";

const mouseOf = (player: Node): Node => player.side.create("PlayerMouse");
const exitOf = (): { reason: string } => ({ reason: "Unknown" });

function kick(player: Node): void {
	const { isServer, localPlayer } = player.side;
	if (!isServer && player !== localPlayer) error("Cannot kick a non-local Player from a LocalScript", 0);
	const client = clientOf(player);
	if (!client) return;
	client.player.extra(exitOf).reason = "CreatorKick";
	networkOf(player).server.scheduler.delay(0, () => client.leave());
}

function loadCharacter(player: Node): void {
	const client = clientOf(player);
	if (client) player.side.scheduler.awaitCall((finish) => client.spawn(() => finish(true, pack())));
}

function distanceFromCharacter(player: Node, point: unknown): number {
	const head = player.get<Node | undefined>("Character")?.findChild("Head");
	return head ? magnitude(positionOf(head).sub(expectVector3(point))) : 0;
}

function setTeam(player: Node, team: Node | undefined): void {
	if (team) player.set("TeamColor", team.get("TeamColor"));
	player.set("Neutral", team === undefined);
	player.set("Team", team);
}

function teamOfColor(player: Node): Node | undefined {
	const teams = player.side.service("Teams").childrenOfKind("Team");
	return teams.find((team) => team.get("TeamColor") === player.get("TeamColor"));
}

function leaveTeam(player: Node): void {
	if (player.get("Team") !== undefined) player.side.remark("team-rules", player);
	player.set("Team", undefined);
}

/** A colour that no team has leaves the player without a team, but does not make them neutral. */
function setTeamColor(player: Node, color: BrickColor): void {
	player.set("TeamColor", color);
	const team = teamOfColor(player);
	if (team) setTeam(player, team);
	else leaveTeam(player);
}

function setNeutral(player: Node, isNeutral: boolean): void {
	player.set("Neutral", isNeutral);
	if (isNeutral) leaveTeam(player);
	else player.set("Team", teamOfColor(player));
}

/** Puts a new player on the smallest of the teams that take any. */
export function assignTeam(player: Node): void {
	const players = player.side.service("Players").children;
	const sizeOf = (team: Node): number => players.filter((other) => other.get("Team") === team).size();
	const teams = player.side
		.service("Teams")
		.childrenOfKind("Team")
		.filter((team) => team.get("AutoAssignable") === true);
	if (!teams.isEmpty()) {
		setTeam(
			player,
			teams.reduce((best, team) => (sizeOf(team) < sizeOf(best) ? team : best)),
		);
	}
}

function announceChange(player: Node, property: string, previous: unknown): void {
	const [before, after] = [previous as Node | undefined, player.get<Node | undefined>(property)];
	if (property === "Team") {
		before?.fireForEach("PlayerRemoved", [player]);
		after?.fireForEach("PlayerAdded", [player]);
		return;
	}
	if (player === player.side.localPlayer) followCharacter(player.side);
	if (before) player.fireForEach("CharacterRemoving", [before]);
	if (after) player.fireForEach("CharacterAdded", [after]);
}

const rankOf = (player: Node, groupId: number): number => rankIn(player, player.get("UserId"), groupId);

// A player has no friends.
export const api: ClassApi = {
	defaults: {
		CanLoadCharacterAppearance: true,
		LocaleId: "en-us",
		Neutral: true,
		TeamColor: brickColor("White"),
	},
	setters: { Team: setTeam, TeamColor: setTeamColor, Neutral: setNeutral },
	methods: {
		Kick: kick,
		...each(
			"LoadCharacter LoadCharacterAsync LoadCharacterWithHumanoidDescription LoadCharacterWithHumanoidDescriptionAsync",
			loadCharacter,
		),
		DistanceFromCharacter: distanceFromCharacter,
		HasAppearanceLoaded: (node) => node.get(APPEARANCE_DID_LOAD) === true,
		GetMouse: (node) => (node === node.side.localPlayer ? node.extra(mouseOf).expose() : undefined),
		GetJoinData: joinDataOf,
		GetNetworkPing: (node) => 2 * (clientOf(node)?.latency ?? 0),
		AddReplicationFocus: (node, part: unknown) => {
			clientOf(node)?.replica.streamer?.setFocus(expectNode(part), true);
		},
		RemoveReplicationFocus: (node, part: unknown) => {
			clientOf(node)?.replica.streamer?.setFocus(expectNode(part), false);
		},
		RequestStreamAroundAsync: (node, position: unknown) => {
			let hasArrived = false;
			clientOf(node)?.replica.streamer?.request(expectVector3(position));
			clientOf(node)?.replica.afterAll(() => (hasArrived = true));
			while (clientOf(node) && !hasArrived) awaitWebCall(node);
		},
		Move: (node, direction: Vector3, isByCamera?: boolean) => {
			const humanoid = node.get<Node | undefined>("Character")?.findChildOfClass("Humanoid");
			if (humanoid) move(humanoid, direction, isByCamera);
		},
		IsVerified: () => false,
		...each(
			"IsInGroup IsInGroupAsync",
			webCall((node, groupId: number) => rankOf(node, groupId) > 0),
		),
		...each(
			"IsFriendsWith IsFriendsWithAsync IsBestFriendsWith",
			webCall(() => false),
		),
		...each("GetRankInGroup GetRankInGroupAsync", webCall(rankOf)),
		...each(
			"GetRoleInGroup GetRoleInGroupAsync",
			webCall((node, groupId: number) => roleOf(rankOf(node, groupId))),
		),
		...each(
			"GetFriendsOnline GetFriendsOnlineAsync GetFriendsWhoPlayedAsync GetFriendsInUniverseAsync",
			webCall(() => []),
		),
		...each("ClearCharacterAppearance ClearCachedAvatarAppearance LoadCharacterAppearance PromptAgeCheck", ignored),
	},
	onLeaving: (node) => {
		const players = node.parent;
		if (players?.info.name !== "Players") return;
		if (players.isHeard("PlayerRemoving")) {
			players.fire(
				"PlayerRemoving",
				pack(node.expose(), enumItem("PlayerExitReason", node.extra(exitOf).reason)),
			);
		}
		node.get<Node | undefined>("Team")?.fireForEach("PlayerRemoved", [node]);
	},
	onMoved: (node) => node.parent?.fireForEach("PlayerAdded", [node]),
	onChanged: { to: (property) => property === "Character" || property === "Team", react: announceChange },
};
