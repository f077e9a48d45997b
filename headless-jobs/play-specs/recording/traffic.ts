// Turns what goes over a server's remotes into events: declared messages by name and value, and any other call as it is.
import { sideOf, type Side } from "../../../headless/side";
import type { Node } from "../../../headless/tree/node";
import type { Pack } from "../../../headless/values/varargs";
import type { ReadPacket, SentValue } from "../../../src/messages/declared-message";
import type { RecordedEvent } from "../../recording";
import { fullNameOf } from "../declared-messages";
import { hasLoader030OrNewer, importFromLoader } from "../../support/loader-files";
import { isLadingRemote } from "../overheard";
import { describeChange, describeValue, describeValues } from "./describe-value";

type Call = Pick<RecordedEvent, "kind" | "subject" | "text">;

/** Each player has their own reader, which follows their client's states. */
const readerOf = (): { read?: ReadPacket } => ({});

function describeSent(sent: SentValue, isToServer: boolean): Call {
	const { kind, key, before, value, failure } = sent;
	const isReply = kind === "Request" && !isToServer;
	const subject = `${fullNameOf(sent)}${isReply ? " (reply)" : ""}`;
	if (failure !== undefined) return { kind: "message", subject, text: `failed: ${failure}` };
	const isState = kind === "State" || kind === "StateMap";
	return { kind: "message", subject, text: isState ? describeChange(key, before, value) : describeValue(value) };
}

/** Nothing for bytes that are no packet, or if the game's loader is from before 0.3.0 and so has no reader. */
function readPacket(server: Side, player: Node, values: Pack, isToServer: boolean): Array<SentValue> | undefined {
	if (!hasLoader030OrNewer(server)) return undefined;
	const reader = player.extra(readerOf);
	reader.read ??= importFromLoader(server, "testing/server/read-packets").createPacketReader();
	const [isRead, sent] = pcall(reader.read, values[1] as buffer, values[2] as object | undefined, isToServer);
	return isRead ? sent : undefined;
}

/** The remote and the player are the server's. */
export function describeTraffic(remote: Node, values: Pack, player: Node, isToServer: boolean): Array<Call> {
	// A button's mouse events travel the same way.
	if (!remote.info.isA("BaseRemoteEvent") && !remote.info.isA("RemoteFunction")) return [];
	if (isLadingRemote(remote)) {
		// The rest is Lading's own greetings and lists.
		if (!typeIs(values[1], "buffer")) return [];
		const sent = readPacket(sideOf(remote), player, values, isToServer);
		if (sent) return sent.map((value) => describeSent(value, isToServer));
	}
	return [{ kind: "remote", subject: remote.fullName(), text: describeValues(values) }];
}
