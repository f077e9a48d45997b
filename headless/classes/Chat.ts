import { each, ignored, webCall, type ClassApi } from "../api/class-api";

export const api: ClassApi = {
	methods: {
		...each(
			"FilterStringAsync FilterStringForBroadcast FilterStringForPlayerAsync",
			webCall((_, text: string) => text),
		),
		...each(
			"CanUserChatAsync CanUsersChatAsync",
			webCall(() => true),
		),
		...each("Chat SetBubbleChatSettings RegisterChatCallback", ignored),
	},
};
