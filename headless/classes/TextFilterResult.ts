import { each, webCall, type ClassApi } from "../api/class-api";

// Nothing is filtered out, as in Studio.
export const api: ClassApi = {
	methods: each(
		"GetChatForUserAsync GetNonChatStringForBroadcastAsync GetNonChatStringForUserAsync",
		webCall((node) => node.get("text")),
	),
};
