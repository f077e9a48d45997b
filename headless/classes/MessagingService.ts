import { awaitWebCall, expectString, requireSide, type ClassApi } from "../api/class-api";
import { toStoredText } from "../cloud/stored-value";
import type { Node } from "../tree/node";
import { decodeJson } from "../values/json";
import { pack } from "../values/varargs";

const MAX_TOPIC = 80;
const MAX_MESSAGE_BYTES = 1024;

function keyOf(service: Node, topic: unknown): string {
	requireSide(service, "server", "MessagingService");
	const size = expectString(topic).size();
	return size >= 1 && size <= MAX_TOPIC
		? `Topic ${topic}`
		: error(`A topic must have 1 to ${MAX_TOPIC} characters`, 0);
}

// A message reaches only the server that sent it.
export const api: ClassApi = {
	methods: {
		PublishAsync: (node, topic: unknown, message: unknown) => {
			const [key, text] = [keyOf(node, topic), toStoredText(message, MAX_MESSAGE_BYTES)];
			awaitWebCall(node);
			node.fire(key, pack({ Data: decodeJson(text), Sent: math.floor(node.side.unixTime()) }));
		},
		SubscribeAsync: (node, topic: unknown, callback: Callback) => {
			const key = keyOf(node, topic);
			awaitWebCall(node);
			return (node.signal(key).expose() as RBXScriptSignal).Connect(callback);
		},
	},
};
