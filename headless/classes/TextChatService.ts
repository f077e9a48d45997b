import { each, ignored, webCall, type ClassApi } from "../api/class-api";
import { enumItem } from "../values/enums";

export const api: ClassApi = {
	getters: { ChatVersion: () => enumItem("ChatVersion", "TextChatService") },
	methods: {
		...each(
			"CanUserChatAsync CanUsersChatAsync",
			webCall(() => true),
		),
		CanUsersDirectChatAsync: webCall((_, _from: number, ids: Array<number>) => table.clone(ids)),
		DisplayBubble: ignored,
	},
};
