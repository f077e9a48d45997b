import { webCall, type ClassApi } from "../api/class-api";
import { sideOf } from "../side";

export const api: ClassApi = {
	methods: {
		GetUserInfosByUserIdsAsync: webCall((node, ids: Array<number>) =>
			ids.mapFiltered((Id) => {
				const name = sideOf(node).session.cloud.userNames.get(Id);
				return name === undefined
					? undefined
					: { Id, Username: name, DisplayName: name, HasVerifiedBadge: false };
			}),
		),
	},
};
