import { each, requireSide, webCall, type ClassApi } from "../api/class-api";
import { sideOf } from "../side";
import type { Node } from "../tree/node";

function hasBadge(service: Node, userId: number, badgeId: number): boolean {
	return sideOf(service).session.cloud.badges.has(`${userId}/${badgeId}`);
}

function award(service: Node, userId: number, badgeId: number): boolean {
	requireSide(service, "server", "AwardBadge");
	const isNew = !hasBadge(service, userId, badgeId);
	sideOf(service).session.cloud.badges.add(`${userId}/${badgeId}`);
	return isNew;
}

export const api: ClassApi = {
	methods: {
		...each("AwardBadge AwardBadgeAsync", webCall(award)),
		...each("UserHasBadge UserHasBadgeAsync", webCall(hasBadge)),
		CheckUserBadgesAsync: webCall((node, userId: number, ids: Array<number>) =>
			ids.filter((id) => hasBadge(node, userId, id)),
		),
		GetBadgeInfoAsync: webCall((_, id: number) => ({
			Name: `Badge ${id}`,
			Description: "",
			IconImageId: 0,
			IsEnabled: true,
		})),
	},
};
