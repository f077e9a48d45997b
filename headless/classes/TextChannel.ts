import { createWith, requireSide, webCall, type ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";
import { enumItem } from "../values/enums";

function displaySystemMessage(channel: Node, Text: string, Metadata = ""): object {
	requireSide(channel, "client", "DisplaySystemMessage");
	const Status = enumItem("TextChatMessageStatus", "Success");
	const message = createWith(channel, "TextChatMessage", { Text, Metadata, Status, TextChannel: channel });
	for (const hearer of [channel, channel.side.service("TextChatService")]) {
		hearer.fireForEach("MessageReceived", [message]);
	}
	return message.expose();
}

function addUser(channel: Node, UserId: number): LuaTuple<[object, boolean]> {
	requireSide(channel, "server", "AddUserAsync");
	const known = channel.childrenOfKind("TextSource").find((source) => source.get("UserId") === UserId);
	const source = known ?? createWith(channel, "TextSource", { UserId, CanSend: true });
	source.setParent(channel);
	return $tuple(source.expose(), known === undefined);
}

export const api: ClassApi = {
	methods: { DisplaySystemMessage: displaySystemMessage, AddUserAsync: webCall(addUser) },
};
