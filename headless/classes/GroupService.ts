import { webCall, type ClassApi } from "../api/class-api";

export const api: ClassApi = {
	methods: {
		GetGroupsAsync: webCall(() => []),
		GetRolesInGroupAsync: webCall(() => ({ IsMember: false, Roles: [] })),
	},
};
