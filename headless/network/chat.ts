// TextChatService's way for a message: from its sender to the server, and then to a command or to a channel's members.
import { createWith } from "../api/class-api";
import type { Side } from "../side";
import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";
import { networkOf, type Client } from "./client";

interface Said {
	readonly text: string;
	readonly metadata: string;
	readonly userId: number;
	readonly prefix: string;
}

export function findSource(channel: Node, userId: number): Node | undefined {
	return channel.childrenOfKind("TextSource").find((source) => source.get("UserId") === userId);
}

export function addSource(channel: Node, UserId: number): Node {
	const source = createWith(channel, "TextSource", { UserId, CanSend: true });
	source.name = networkOf(channel).cloud.userNames.get(UserId) ?? source.name;
	source.setParent(channel);
	return source;
}

/** Has each player be a member of `channel` for as long as they are on the server. */
export function admitEveryone(server: Side, channel: Node): void {
	const players = server.service("Players");
	const userIdOf = (player: unknown) => nodeOf(player)!.get<number>("UserId");
	players.signal("PlayerAdded").listen((args) => addSource(channel, userIdOf(args[1])));
	players.signal("PlayerRemoving").listen((args) => findSource(channel, userIdOf(args[1]))?.destroy());
}

export function listCommands({ side }: Node): Array<Node> {
	return side
		.service("TextChatService")
		.descendants()
		.filter((node) => node.info.name === "TextChatCommand" && node.get("Enabled") === true);
}

/** Whether `text` was a command, which nobody else is then shown. */
function triggerCommands(source: Node, text: string): boolean {
	const [word] = text.match("^%S+");
	const commands = listCommands(source).filter(
		(command) => word === command.get("PrimaryAlias") || word === command.get("SecondaryAlias"),
	);
	for (const command of commands) command.fire("Triggered", pack(source.expose(), text));
	return !commands.isEmpty();
}

function createMessage(channel: Node, { text, metadata, userId, prefix }: Said, status: string): Node {
	return createWith(channel, "TextChatMessage", {
		Text: text,
		Metadata: metadata,
		PrefixText: prefix,
		Status: enumItem("TextChatMessageStatus", status),
		TextChannel: channel,
		TextSource: findSource(channel, userId),
	});
}

/** Lets the service's `OnIncomingMessage`, and then the channel's, rewrite a client's message. */
function decorate(channel: Node, message: Node): void {
	const { side } = channel;
	for (const holder of [side.service("TextChatService"), channel]) {
		const callback = holder.properties.get("OnIncomingMessage") as Callback | undefined;
		const changes = callback && nodeOf(side.scheduler.callWithoutYielding(callback, pack(message.expose()))?.[1]);
		for (const property of changes ? ["Text", "PrefixText"] : []) {
			if (changes!.get(property) !== "") message.set(property, changes!.get(property));
		}
	}
}

/** On a client. */
export function showMessage(channel: Node, message: Node): void {
	decorate(channel, message);
	for (const hearer of [channel.side.service("TextChatService"), channel]) {
		hearer.fireForEach("MessageReceived", [message]);
	}
}

/** On the server. A sender always sees their own message. */
function deliver(channel: Node, sender: Client, said: Said): void {
	const shouldDeliver = channel.properties.get("ShouldDeliverCallback") as Callback | undefined;
	const message = createMessage(channel, said, "Success").expose();
	for (const client of networkOf(channel).clients) {
		const member = findSource(channel, client.player.get("UserId"));
		if (!member) continue;
		const verdict = shouldDeliver
			? channel.side.scheduler.callWithoutYielding(shouldDeliver, pack(message, member.expose()))?.[1]
			: true;
		if (client !== sender && (verdict === undefined || verdict === false)) continue;
		client.wire.toClient(channel, pack(), (own) => showMessage(own, createMessage(own, said, "Success")));
	}
}

/** Sends `text` in a client's own copy of a channel, and returns the message as it stands before the server has it. */
export function sendMessage(client: Client, channel: Node, text: string, metadata = ""): Node {
	const { player } = client;
	const said = { text, metadata, userId: player.get<number>("UserId"), prefix: `${player.get("DisplayName")}:` };
	const source = findSource(channel, said.userId);
	if (source?.get("CanSend") !== true) return createMessage(channel, said, "InvalidTextChannelPermissions");

	if (channel.side.scheduler.currentOwner()) channel.side.remark("chat-sending");
	const message = createMessage(channel, said, "Sending");
	if (!triggerCommands(source, text)) decorate(channel, message);
	channel.side.service("TextChatService").fireForEach("SendingMessage", [message]);
	client.wire.toServer(channel, pack(), (original) => {
		const member = findSource(original, said.userId);
		if (member?.get("CanSend") === true && !triggerCommands(member, text)) deliver(original, client, said);
	});
	return message;
}
